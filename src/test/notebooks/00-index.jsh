// shows: 1 text/latex
near("Lax–Wendroff's middle weight at ν = -1/2", Scheme.laxWendroff().weights(-0.5)[1], 0.75, 0);
