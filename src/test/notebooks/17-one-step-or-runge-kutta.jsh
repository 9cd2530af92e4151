// shows: 3 image/png
// shows: 2 text/latex
near("the reach of four stages", staged.offsets().length, 17, 0);
double[] paper = {1, 1, 1, 1, 0.5, 2.0 / 3, 0.841, 1.015};
// On the real axis, RK1 to RK4 reach 2, 2, 2.5127 and 2.7853. The stencils' largest eigenvalues are 4, 16/3, 272/45 and 2048/315.
double[] usual = {1, 0, 1.62589067, 2.06120232, 0.5, 0.375, 2.51274533 * 45 / 272, 2.78529356 * 315 / 2048};
for (int row = 0; row < 8; row++) {
  near("the paper's limit", limits.doubleColumn("one step").get(row), paper[row], 5e-4);
  near("Runge–Kutta's limit per stage", limits.doubleColumn("per stage").get(row), usual[row] / (row % 4 + 1), 1e-7);
}
near("the paper's μ₅", oneStep.modifiedEquation(5).coefficient(5).at(-0.8), 0.8 * (1 - 0.64) * (4 - 0.64) / 120, 1e-15);
near("Runge–Kutta's μ₅", staged.modifiedEquation(5).coefficient(5).at(-0.8), 0.8 * (4 + 0.4096) / 120, 1e-15);
// The error falls as work^-2 for advection, and as work^(-4/3) for diffusion. Rows 3 and 7 are the finest grids.
double advantage(Table runs, double power) {
  return runs.doubleColumn("max error").get(7) / runs.doubleColumn("max error").get(3) * Math.pow(runs.doubleColumn("work").get(7) / runs.doubleColumn("work").get(3), power);
}
near("the factor for advection", advantage(carried, 2), 35, 1);
near("the factor for diffusion", advantage(spread, 4.0 / 3), 10, 0.5);
near("the work for the same error in advection", Math.sqrt(advantage(carried, 2)), 6, 0.5);
near("the work for the same error in diffusion", Math.pow(advantage(spread, 4.0 / 3), 0.75), 6, 0.5);
holds("local weights lose an order", local.consistency().orderInTime() == 1 && local.consistency().orderInSpace() == 2);

// answer 1
near("the least cost", IntStream.rangeClosed(1, 206).mapToDouble(k -> cost(ofStages, 4, k / 100.0)).min().getAsDouble(), 16 * 4.0 / 120, 1e-4);
near("the factor", factor, 34, 0.2);

// answer 2
near("the ratio of the errors", creep(oneStep).error().max() / creep(staged).error().max(), 1, 0.01);

// answer 3
near("the limit on -2..1", third.limit(), Math.cbrt(2.0 / 3), 1e-12);
near("the limit on -3..2", fifth.limit(), 0, 0);
// The largest of ν⁴ θ⁴ / 4 - |ν| θ⁶ / 30 is at θ² = 5 |ν|³.
near("the worst wave", fifth.worst(-0.1).theta(), Math.sqrt(5e-3), 1e-3);
