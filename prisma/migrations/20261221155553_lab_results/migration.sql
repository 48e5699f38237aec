-- AlterTable
ALTER TABLE "Organisation" ADD COLUMN     "bench" JSON;

-- AlterTable
ALTER TABLE "Plan" ADD COLUMN     "bench" JSON,
ADD COLUMN     "split" JSON;

-- AlterTable
ALTER TABLE "PlanPerson" ADD COLUMN     "lab" INTEGER NOT NULL DEFAULT 0;

-- CreateTable
CREATE TABLE "Result" (
    "id" SERIAL NOT NULL,
    "organisationId" TEXT NOT NULL,
    "planId" TEXT NOT NULL,
    "pool" INTEGER,
    "position" INTEGER,
    "attempt" INTEGER,
    "result" TEXT NOT NULL,
    "isCurrent" BOOLEAN NOT NULL,
    "replaced" TEXT,
    "reason" TEXT NOT NULL,
    "enteredBy" TEXT NOT NULL,
    "enteredAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Result_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Retest" (
    "organisationId" TEXT NOT NULL,
    "planId" TEXT NOT NULL,
    "lab" INTEGER NOT NULL,
    "number" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "attempt" INTEGER NOT NULL,

    CONSTRAINT "Retest_pkey" PRIMARY KEY ("planId","lab","number")
);

-- CreateIndex
CREATE INDEX "Result_planId_id_idx" ON "Result"("planId", "id");

-- AddForeignKey
ALTER TABLE "Result" ADD CONSTRAINT "Result_planId_organisationId_fkey" FOREIGN KEY ("planId", "organisationId") REFERENCES "Plan"("id", "organisationId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Retest" ADD CONSTRAINT "Retest_planId_organisationId_fkey" FOREIGN KEY ("planId", "organisationId") REFERENCES "Plan"("id", "organisationId") ON DELETE CASCADE ON UPDATE CASCADE;
