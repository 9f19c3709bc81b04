gate twice(t) a { rx(t) a; rx(t) a; }
