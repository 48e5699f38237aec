export interface LabLoad {
  name: string;
  wells: number;
  capacity: number;
  firstTests: number;
  people: number;
  expectedTests: number;
  overrunProbability: number;
}

export interface Split {
  labs: LabLoad[];
}
