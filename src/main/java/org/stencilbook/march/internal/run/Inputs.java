package org.stencilbook.march.internal.run;
public final class Inputs { static Inputs of(Plan p){return new Inputs();} double quietFrom(double t,double tol){return t;} }
