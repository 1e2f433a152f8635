/** A beam check as someone used to Mathcad and Excel types it. */
export const BEAM = `Steel beam check B-1
Loads
w_D = 2klf
w_L:1.2 klf
L = 20'-6"
w_u = 1.2*w_D + 1.6*w_L =
Section W18x50
I_x = 800 in4
Z.x:=101 in^3
Fy = 50ksi
E = 29,000 ksi
phi = 0.9
M_u = w_u*L^2/8 = kip-ft
Mn = Fy*Z.x
phi*Mn =`;
