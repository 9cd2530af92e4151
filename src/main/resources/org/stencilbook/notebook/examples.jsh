// The examples that help() shows. Each is a cell that runs by itself, and test_help.py runs them all.
// Three slashes start one, and name the types and members that it is for. Any other member gets an
// example that uses it, or else its type's.

/// Scheme Grid.periodic
var s = Scheme.advection().order(5).stencil(-3, 2);
s.on(Grid.periodic(-5, 5, 100)).from(x -> exp(-x * x)).cfl(0.8).until(20)

/// Scheme.of Scheme.order
Scheme.of("u_t + u_x = 0.01 u_xx").order(3)
    .on(Grid.periodic(0, 1, 50)).from(x -> sin(2 * PI * x)).until(1)

/// Scheme.upwind Scheme.laxWendroff Scheme.beamWarming Scheme.labelled
var schemes = Stream.of(Scheme.upwind(), Scheme.laxWendroff(), Scheme.beamWarming().labelled("BW"));
var box = Grid.periodic(-5, 5, 100);
Plots.of(schemes.map(s -> s.on(box).from(Profile.gaussian(0, 1)).cfl(0.8).until(50)).toList())

/// Scheme.linear Scheme.points
Scheme.linear(3, 1.0).points(-2, -1, 1, 2)   // u_t = u_xxx, without the middle point

/// Scheme.weights Scheme.coefficient Scheme.offsets Scheme.power
var s = Scheme.laxWendroff();
show(s.offsets());
show(s.coefficient(-1));   // as a polynomial in ν
show(s.power(2));          // the factors of ν²
s.weights(-0.5)            // ν < 0 for a wave that moves right

/// Scheme.terms Scheme.equation
var s = Scheme.of("u_t + u_x = 0.1 u_xx").order(2);
show(s.equation());
s.terms().get(1).stability()

/// Scheme.limited Scheme.unlimited Scheme.isLimited
var box = Grid.periodic(-2, 2, 100);
var s = Scheme.advection().order(5);
Plots.of(s.limited().on(box).from(Profile.rectangle(0, 1)).until(4),
    s.unlimited().on(box).from(Profile.rectangle(0, 1)).until(4),
    Scheme.advection().limited("superbee").on(box).from(Profile.rectangle(0, 1)).until(4))

/// Scheme.written
var s = Scheme.written("u[n+1,j] = u[n,j] - dt/dx (u[n,j] - u[n,j-1])");
show(s);
s.on(Grid.periodic(0, 1, 50)).from("sin(2 pi x)").cfl(0.8).until(1)

/// Scheme.classic
Scheme.classic("MacCormack").where("f(u)", "u^2/2")

/// Scheme.withWeights
Scheme.advection().withWeights(-1, "nu (nu - 1)/2", "1 - nu^2", "nu (nu + 1)/2")

/// Consistency Scheme.consistency
var found = Scheme.classic("DuFort-Frankel").consistency();
show(found.isConditional());
found

/// Scheme.rungeKutta
var s = Scheme.advection().stencil(-2, 2).rungeKutta(4);
show(s.on(Grid.periodic(-5, 5, 100)).from("exp(-x^2)").cfl(2).until(10));
s.rungeKutta(new double[][] {{}, {0.5}}, new double[] {0, 1}).order()   // the midpoint rule

/// Scheme.burgers Exact Exact.riemann Run.withExact
Scheme.burgers().order(5)
    .on(Grid.interval(-2, 2, 100).ends(Boundary.outflow())).from(Profile.step(0, -1, 1))
    .withExact(Exact.riemann(u -> u, -1, 1)).until(1)

/// Scheme.nonlinear Exact.characteristics Result.withExact
DoubleUnaryOperator speed = u -> 1 - 2 * u, start = x -> 0.3 + 0.1 * sin(x);
Scheme.nonlinear(speed).order(3).on(Grid.periodic(0, 2 * PI, 100)).from(start).until(2)
    .withExact(Exact.characteristics(speed, start))

/// Stability Scheme.stability
var stability = Scheme.diffusion().order(2).stability();
show(stability.contains(0.6));
show(stability.limit());
stability.exactLimit()

/// NuSet Stability.stableSet Stability.nonNegativeWeights
var stability = Scheme.laxWendroff().stability();
show(stability.nonNegativeWeights());
stability.stableSet().ranges()

/// Stability.contains Stability.verdict
var stability = Scheme.of("u_t + u_x = 0.1 u_xx").order(1).stencil(-1, 1).stability();
show(stability.contains(-0.5, 0.2));   // a ν for each term
stability.verdict(-0.5, 0.1)

/// Plots.spectrum
Plots.spectrum(-1.5, Scheme.advection().stencil(-2, 1).rungeKutta(3))

/// Growth Stability.worst
var wave = Scheme.heat().stability().worst(0.75);   // the wave that grows fastest at ν = 0.75
show(wave.wavelength());
wave.factor()

/// Accuracy Scheme.accuracy
var accuracy = Scheme.heat().accuracy();
show(accuracy.slope());
accuracy.slopeAt(1.0 / 6)

/// ErrorSeries Scheme.modifiedEquation Scheme.localError
show(Scheme.upwind().localError(3));
var series = Scheme.upwind().modifiedEquation(3);
show(series);
series.coefficient(2)

/// Dispersion Scheme.dispersion
var waves = Scheme.laxWendroff().dispersion(-0.8);
show(waves.gain(PI / 2));          // |g| of a wave that is four points long
show(waves.phaseError(PI / 2));
waves.pointsPerWavelength(0.01)

/// Atlas Tables.shifts
var atlas = Atlas.upTo(3, 2);      // derivatives 1 to 3, at order 2
show(atlas.entries().size());
Tables.shifts(atlas)

/// Formula Scheme.formula
var formula = Formula.of(2, 2, Stencil.range(-2, 2));   // the second derivative, at order 2
show(formula);
formula.weights(BigFraction.of(1, 6))

/// MatchedFormula
MatchedFormula.of(new int[] {1, 2}, 1, Stencil.range(-1, 1))   // u_x and u_xx in one step

/// Stencil
show(Stencil.of(-2, 0, 1).lagrange(0));
Stencil.range(-2, 2).derivativeWeights(2)

/// Equation Term Axis
Equation.of(Term.of(1, -1), Term.of(2, 0.1).along(Axis.Y))

/// Equation.parse Equation.plus
Equation.parse("u_t + u_x = 0").plus(Term.of(2, 0.01))

/// WaveSpeed Equation.withSpeed
Equation.of(Term.of(2, 0.01)).withSpeed(Axis.X, WaveSpeed.of(Polynomial.of(1, -2)))

/// Polynomial
var p = Polynomial.of(-2, 0, 1);   // from the constant term up
show(p.derivative());
show(p.at(1.5));
p.realRoots()

/// Real
var limit = Scheme.diffusion().order(2).stability().exactLimit();
show(limit.fraction());
limit.value()

/// Boundary Boundary.dirichlet Boundary.neumann Grid.interval Grid.left Grid.right
var rod = Grid.interval(0, 1, 50)
    .left(Boundary.dirichlet(t -> sin(10 * t)))   // u(0, t) = sin 10t
    .right(Boundary.neumann(0));                  // u_x(1, t) = 0
Scheme.heat().on(rod).from(x -> 0).until(0.5)

/// Boundary.robin
// robin(alpha, beta, value) is alpha u + beta u_x = value, with u_x along the axis at either end.
var rod = Grid.interval(0, 1, 50)
    .left(Boundary.robin(2, -1, 0))    // 2 u - u_x = 0: heat leaves to the left
    .right(Boundary.robin(2, 1, 0));   // 2 u + u_x = 0: and to the right
Scheme.heat().on(rod).from(x -> 1).until(0.1)

/// Boundary.inflow Boundary.outflow
var pipe = Grid.interval(0, 1, 100).left(Boundary.inflow(t -> sin(20 * t))).right(Boundary.outflow());
Scheme.advection().order(3).on(pipe).from(x -> 0).until(0.8)

/// Boundary.and Boundary.derivative Grid.ends
var hinged = Boundary.dirichlet(0).and(Boundary.derivative(2, 0));   // u = 0 and u_xx = 0
Scheme.of("u_t = -u_xxxx").on(Grid.interval(0, 1, 20).ends(hinged)).from(x -> sin(PI * x)).until(0.005)

/// Grid
var ring = Grid.periodic(0, 1, 10);   // 10 points: the one at 1 is the one at 0
var rod = Grid.interval(0, 1, 10);    // 11 points, with both ends
show(ring.coordinates());
rod.spacing()

/// Grid.by Plots.maps
var plane = Grid.periodic(-3, 3, 60).by(Grid.periodic(-3, 3, 60));
Plots.maps(Scheme.of("u_t + u_x + 0.5 u_y = 0").order(3).on(plane).from((x, y) -> exp(-x * x - y * y)).until(1))

/// Field Plots.slice
var plane = Grid.periodic(-3, 3, 60).by(Grid.periodic(-3, 3, 60));
var field = Field.of(plane, (x, y) -> exp(-x * x - y * y));
show(field.max());
show(field.mass());
Plots.slice(Axis.Y, 0, field)

/// DoubleTernaryOperator Plots.slices
var side = Grid.periodic(-2, 2, 20);
Plots.slices(Field.of(side.by(side).by(side), (x, y, z) -> exp(-x * x - 2 * y * y - 3 * z * z)))

/// Profile
var shapes = Profile.gaussian(-3, 0.5).plus(Profile.triangle(0, 1)).plus(Profile.rectangle(3, 1).times(0.5));
Plots.of(shapes, -5, 5)

/// Profile.step Profile.ramp Profile.sine
Plots.of(Profile.step(0, 1, 0), -2, 2).with("ramp", Profile.ramp(-1, 1, 0, 1)).with("sine", Profile.sine(2))

/// Profile.through
Profile.through(new double[] {0, 1, 3}, new double[] {0, 2, 1})

/// Run
var start = Scheme.upwind().on(Grid.periodic(-5, 5, 100)).from(x -> exp(-x * x));
show(start.cfl(0.5).until(10));   // the step from |ν|
start.dt(0.05).steps(200)         // or by itself

/// Run.allowUnstable Result.overflowed
var run = Scheme.heat().on(Grid.periodic(-5, 5, 50)).from(Profile.triangle(0, 1)).cfl(0.55).allowUnstable().steps(20);
show(run.overflowed());
Plots.of(run)

/// Run.frames Frame Plots.frames Plots.spaceTime
var run = Scheme.heat().on(Grid.periodic(-5, 5, 50)).from(Profile.triangle(0, 1)).frames(4).until(1);
show(run.frames().get(2).time());
Plots.panel(Plots.frames(run), Plots.spaceTime(run))

/// Run.framesAt Run.startingAt Tables.history Tables.frames
var run = Scheme.heat().on(Grid.periodic(-5, 5, 50)).from(Profile.triangle(0, 1))
    .startingAt(1).framesAt(1.1, 1.5).until(2);
show(Tables.frames(run).first(3));
Tables.history(run)

/// Engine Run.stepByStep Run.plainLoop Run.threads Run.hideProgress
var start = Scheme.upwind().on(Grid.periodic(0, 1, 1000)).from(Profile.sine(1)).hideProgress();
show(start.steps(100_000).engine());
start.stepByStep().plainLoop().threads(1).steps(100_000).engine()

/// Result Norms
var run = Scheme.laxWendroff().on(Grid.periodic(-5, 5, 100)).from(x -> exp(-x * x)).until(10);
show(run.steps());
show(run.mass());
show(run.notes());
run.error().max()   // or l1(), or l2()

/// Result.x Result.values Result.value Result.field Result.time Result.dt
var run = Scheme.heat().on(Grid.periodic(0, 1, 8)).from(Profile.sine(1)).steps(2);
show(run.x());
show(run.values());
show(run.value(2) + " at t = " + run.time() + ", after steps of " + run.dt());
run.field().max()

/// Result.warnings Result.estimatedError
var run = Scheme.burgers().order(3).on(Grid.periodic(0, 1, 50)).from(Profile.sine(1)).until(0.1);
show(run.warnings());
run.estimatedError().max()

/// Result.resume Result.labelled
var early = Scheme.heat().on(Grid.periodic(-5, 5, 50)).from(Profile.triangle(0, 1)).until(0.1);
Plots.of(early.labelled("early"), early.resume().until(1).labelled("late"))

/// Run.from Result.select Plots.fields
var sound = Scheme.of("p_t + v_x = 0;  v_t + p_x = 0").on(Grid.periodic(-5, 5, 100))
    .from("p", "exp(-x^2)").from("v", 0).until(2);
show(Plots.fields(sound));
sound.select("p^2 + v^2")

/// Run.probe Run.integral Tables.probes Plots.probes
var run = Scheme.of("u_tt + 0.3 u_t = u_xx").on(Grid.periodic(-5, 5, 100)).from("exp(-x^2)")
    .probe("u", 0, 3).integral("u_t^2 + u_x^2").until(10);
show(Tables.probes(run).last(3));
Plots.probes(run)

/// Run.untilSteady
var rod = Grid.interval(0, 1, 20).ends(Boundary.dirichlet(0));
Scheme.of("u_t = u_xx + exp(u)").on(rod).from("0").untilSteady()

/// Convergence Run.convergence
var study = Scheme.advection().order(3).on(Grid.periodic(0, 1, 20)).from(Profile.sine(1))
    .convergence(1, 20, 40, 80);   // until t = 1, on these numbers of points
show(study);
study.slope()

/// Plots Plots.of Plots.error Tables.errors
var box = Grid.periodic(-5, 5, 100);
var upwind = Scheme.upwind().on(box).from(x -> exp(-x * x)).cfl(0.8).until(10);
var lax = Scheme.laxWendroff().on(box).from(x -> exp(-x * x)).cfl(0.8).until(10);
show(Plots.of(upwind, lax));
show(Plots.error(upwind, lax));
Tables.errors(upwind, lax)

/// Plots.gain Plots.phaseError Plots.phaseSpeed Plots.groupVelocity
Scheme[] both = {Scheme.upwind(), Scheme.laxWendroff()};
Plots.panel(Plots.gain(-0.8, both), Plots.phaseError(-0.8, both),
    Plots.phaseSpeed(-0.8, both), Plots.groupVelocity(-0.8, both))

/// Plots.complexPlane Plots.pointsPerWavelength
Scheme[] both = {Scheme.upwind(), Scheme.laxWendroff()};
Plots.panel(Plots.complexPlane(-0.8, both), Plots.pointsPerWavelength(-0.8, both))

/// Panel Plots.panel Plots.stencil Plots.stabilityMap
var s = Scheme.beamWarming();
Plots.panel(Plots.stencil(-0.8, s), Plots.stabilityMap(s)).columns(2).titled("Beam–Warming")

/// Plot
Plots.of(x -> exp(-x), 0, 5).with("1 / (1 + x)", x -> 1 / (1 + x))
    .titled("Decay").axes("x", "u").logY().yRange(0.01, 1).sized(500, 300)

/// Plot.save Panel.save Plots.save
Plots.of(x -> sin(x), 0, 2 * PI).save("sine.svg")

/// Animation Plots.animation
var run = Scheme.burgers().order(3).on(Grid.periodic(0, 1, 100)).from(Profile.sine(1)).frames(10).until(0.4);
Plots.animation(run).restyled(plot -> plot.yRange(-1.5, 1.5)).lasting(2)

/// Animation.save
var run = Scheme.upwind().on(Grid.periodic(0, 1, 50)).from(Profile.sine(1)).frames(5).until(1);
Plots.animation(run).save("wave.gif")

/// Code
Code.of(Scheme.laxWendroff(), -0.8).named("lax").python()   // or c, fortran, julia, java

/// Latex
Latex.of(Scheme.laxWendroff())

/// Study Plots.grouped
var sweep = Study.of(Scheme.advection()).orders(1, 3).cfls(0.8)
    .on(Grid.periodic(0, 1, 50), Grid.periodic(0, 1, 100)).from(Profile.sine(1)).until(1);
Plots.grouped(sweep, "points", "max error", "order").logX().logY()

/// Study.where
var sweep = Study.of(Scheme.of("u_t = u_xx + r u (1 - u)")).where("r", 5, 10, 15, 20)
    .on(Grid.interval(0, 1, 20).ends(Boundary.dirichlet(0))).from("0.1 sin(pi x)").until(2);
Plots.of(sweep, "r", "max")

/// Tables.readStart
var string = Scheme.of("u_tt = u_xx").on(Grid.periodic(-5, 5, 100));
Tables.write(string.from("exp(-x^2)").until(1), "string.csv");   // the columns x, u and u_t
Tables.readStart("string.csv", string).startingAt(1).until(2)

/// Tables Tables.of
Tables.of(Scheme.heat().on(Grid.periodic(0, 1, 8)).from(Profile.sine(1)).steps(2))

/// Tables.weights Tables.coefficients
show(Tables.coefficients(Scheme.laxWendroff()));
Tables.weights(-0.8, Scheme.upwind(), Scheme.laxWendroff())

/// Tables.write Tables.readProfile Tables.readField
var run = Scheme.heat().on(Grid.periodic(0, 1, 20)).from(Profile.sine(1)).until(0.01);
Tables.write(run, "heat.csv");
show(Tables.readField("heat.csv", run.grid()).max());
Tables.readProfile("heat.csv", "x", "u")   // by the names of the columns

/// Notebook Notebook.show
for (int order = 1; order <= 3; order++) show(Scheme.advection().order(order));

/// Notebook.help
help(Boundary.class);
help("robin");

/// Notebook.slider
var start = Scheme.upwind().on(Grid.periodic(-5, 5, 100)).from(x -> exp(-x * x));
slider("cfl", 0.2, 1.2, 0.2, c -> start.cfl(c).until(10));
slider("order", 1, 4, n -> Scheme.advection().order(n));
slider("scheme", List.of(Scheme.upwind(), Scheme.laxWendroff()), s -> Plots.gain(-0.8, s));
