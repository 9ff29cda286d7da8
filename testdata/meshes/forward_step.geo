// A channel of length 3 and height 1, with a step of height 0.2 from x = 0.6 on.
DefineConstant[ cells = 8 ];  // Over the step's height.

Point(1) = {0, 0, 0};
Point(2) = {0, 0.2, 0};
Point(3) = {0, 1, 0};
Line(1) = {1, 2};
Line(2) = {2, 3};
Transfinite Curve{1} = cells + 1;
Transfinite Curve{2} = 4 * cells + 1;

// Each list holds the far side, the surface, the upper side and the lower.
low[] = Extrude {0.6, 0, 0} { Curve{1}; Layers{3 * cells}; Recombine; };
high[] = Extrude {0.6, 0, 0} { Curve{2}; Layers{3 * cells}; Recombine; };
rear[] = Extrude {2.4, 0, 0} { Curve{high[0]}; Layers{12 * cells}; Recombine; };

Physical Curve("inlet") = {1, 2};
Physical Curve("outlet") = {rear[0]};
Physical Curve("wall") = {low[0], Abs(low[3]), high[2], rear[2], Abs(rear[3])};
Physical Surface("fluid") = {low[1], high[1], rear[1]};
