"""What the page calls each key of a file, and what it hints that an empty field means."""

# key: label | hint. A key that is not here is called by its own words.
_OF_DESIGN = """
allowable: Allowable stress | e.g. 160 MPa
allowable_shear: Allowable shear | not checked
ultimate: Ultimate stress | none
safety_factor: Safety factor | none
resistance_factor: Resistance factor | none
yield_stress: Yield stress | from the material
code: Method
family: Lightest of
stock: Stock list
axis: Bends about its axis
flipped: Turned upside down
plies: Plies | 1; or 2; 3 to choose
fastened: The plies are fastened together
self_weight: Include its own weight
E: E | from the tables
density: Density | from the tables
max_depth: Greatest depth | none
deflection_limit: Deflection limit | none; e.g. L/240
live_deflection_limit: Live deflection limit | none; e.g. L/360
overhang_factor: Overhang factor | 1
overhang_limit: Overhang deflection limit | as for a span
min_frequency: Least frequency | not checked
load_level: Loads act at the
buckling_length: Buckling length
strong: Strong axis | from the supports
weak: Weak axis | from the bracing
constant_strength: Shape it for constant strength
min_size: Least size | none
development_length: Development length
objective: Choose by least
price: Price | e.g. 1.5 / kg
carbon: Carbon | from the tables
bearing_length: Bearing length | not checked
net_area: Net area in tension | share of the whole
repetitive: Repetitive members
wet: Wet service
incised: Incised for treatment
flat_use: Flat use factor, for the weak axis
reduced_shear: Leave out load near supports, for shear
notch: Notch at the ends | none
flitch: Flitch plate
Fb: Own Fb | from the tables
Fb_hogging: Own Fb in hogging | from the tables
Fv: Own Fv | from the tables
Fc_perp: Own Fc across the grain | from the tables
Emin: Own Emin | from the tables
Ft: Own Ft | from the tables
Fc: Own Fc | from the tables
size_factor: Own size factor | from the tables
depth_exponent: Own depth exponent | from the tables
annex: National annex
annex_values: Own annex values
category: Imposed load category
vibration: Floor vibration
deck_E: Deck's E
strutted: The joists are strutted
S_top: S to the top
S_bottom: S to the bottom
ratio: Depth over width
"""
_OF_STRUCTURES = """
slope: Slope, with L on plan | level; e.g. 30 deg
roll: Roll about its axis | upright; e.g. 15 deg
balanced: It hangs in balance
shear_deformation: Count shear deformation
lift_off: It may lift off
start: From
end: To
removable: It may be absent
pattern: Patterned by span
along: Per length along the slope
total: Or as a total force
of: Reaction of
fx: Force, right
fy: Force, up | minus is down
wx: Per length, right
wy: Per length, up | minus is down
normal: Per length, square to it
projected: Per length on plan
rigid: Rigid joints | e.g. B; C
held: Held out of plane at | e.g. B; C
path: Through points | e.g. A; B
combinations: Combinations | e.g. 1.2D + 1.6L; 1.4D
max_tension: Greatest tension
left_angle: Angle at the left
right_angle: Angle at the right
low_point_drop: Drop of the low point
allowable_tension: Allowable tension | none
min_clearance: Least clearance | 0
ground: Drop to the ground | none
max_sections: Most sections | any number
stock_lengths: Stock lengths | e.g. 12 m; 15 m
kerf: Saw kerf | 0
reuse: Pieces in hand
subject_to: Constraints
"""


def labels() -> dict[str, list[str]]:
    """Each key's label, and any hint."""
    lines = (line.partition(": ") for line in (_OF_DESIGN + _OF_STRUCTURES).splitlines() if line)
    return {key: words.split(" | ") for key, _, words in lines}
