-- AlterTable
ALTER TABLE "Plan" ADD COLUMN     "isForScenario" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "Scenario" (
    "id" TEXT NOT NULL,
    "organisationId" TEXT NOT NULL,
    "cohortId" TEXT NOT NULL,
    "planId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "costPerTest" DOUBLE PRECISION,
    "costPerSpecimen" DOUBLE PRECISION,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Scenario_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "Scenario_planId_key" ON "Scenario"("planId");

-- CreateIndex
CREATE INDEX "Scenario_cohortId_idx" ON "Scenario"("cohortId");

-- AddForeignKey
ALTER TABLE "Scenario" ADD CONSTRAINT "Scenario_cohortId_organisationId_fkey" FOREIGN KEY ("cohortId", "organisationId") REFERENCES "Cohort"("id", "organisationId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Scenario" ADD CONSTRAINT "Scenario_planId_fkey" FOREIGN KEY ("planId") REFERENCES "Plan"("id") ON DELETE CASCADE ON UPDATE CASCADE;
