// A plate with round corners, a bore with a flat, a slot and four screw holes.
difference() {
    translate([6, 6]) offset(r = 6, $fn = 24) square([68, 48]);
    translate([27, 30]) intersection() {
        circle(r = 12, $fn = 24);
        translate([-15, -15]) square([25, 30]);
    }
    hull() for (y = [21, 39]) translate([56, y]) circle(d = 8);
    for (x = [8, 72], y = [8, 52]) translate([x, y]) circle(d = 3.2);
}
