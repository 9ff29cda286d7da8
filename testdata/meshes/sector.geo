// A sector of 30 degrees between radii 1 and 2, whose two sides repeat under the rotation.
// With "-setnumber solid 1" it has a height of 0.5, and is of tetrahedra.
DefineConstant[solid = 0, size = 0.3];
angle = Pi/6;
Point(1) = {0, 0, 0};
Point(2) = {1, 0, 0, size};
Point(3) = {2, 0, 0, size};
Point(4) = {2*Cos(angle), 2*Sin(angle), 0, size};
Point(5) = {Cos(angle), Sin(angle), 0, size};
Line(1) = {2, 3};
Circle(2) = {3, 1, 4};
Line(3) = {5, 4};
Circle(4) = {5, 1, 2};
Curve Loop(1) = {1, 2, -3, 4};
Plane Surface(1) = {1};
If (solid)
  made[] = Extrude {0, 0, 0.5} { Surface{1}; };
  Periodic Surface {made[4]} = {made[2]} Rotate {{0, 0, 1}, {0, 0, 0}, angle};
  Physical Surface("first") = {made[2]};
  Physical Surface("outer") = {made[3]};
  Physical Surface("second") = {made[4]};
  Physical Surface("inner") = {made[5]};
  Physical Surface("ends") = {1, made[0]};
  Physical Volume("fluid") = {made[1]};
Else
  Periodic Curve {3} = {1} Rotate {{0, 0, 1}, {0, 0, 0}, angle};
  Physical Curve("first") = {1};
  Physical Curve("outer") = {2};
  Physical Curve("second") = {3};
  Physical Curve("inner") = {4};
  Physical Surface("fluid") = {1};
EndIf
