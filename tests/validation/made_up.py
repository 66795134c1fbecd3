"""Made-up rows in the form of the three files. None is a real test."""

import csv

from validation import beams, columns, frp_beams


def cells(text):
    return dict(pair.split("=") for pair in text.split())


BEAM = cells("""
    source_row=1 test_type=SS_FPB_MONO b_mm=200 h_mm=400 shear_span_mm=1200 top_to_bar_centre_mm=0
    bar_type=D fy_MPa=400 fu_MPa=400 fc_MPa=25 Mu_test_kNm=70 derived_d_mm=350 derived_As_mm2=500
    derived_As_comp_mm2=0
""")
COLUMN = cells("""
    peer_no=1 failure_type=Flexure pdelta_code=2 Lsplice_mm=0 fc_MPa=25 P_kN=600 b_mm=300 h_mm=400
    L_mm=1500 cover_perp_mm=30 tie_dia_close_mm=10 rho_trans_vol=0.02 fyt_MPa=300 n_bars=10
    n_interm_perp=1 n_interm_par=2 db_corner_mm=20 db_interm_mm=16 fy_corner_MPa=400
    fu_corner_MPa=600 fy_interm_MPa=450 fu_interm_MPa=0 F_max_kN=140 disp_at_F_max_mm=10
    F_min_kN=-135 disp_at_F_min_mm=-30
""")
FRP = cells("""
    source_no=1 reference=Made-up b_mm=150 h_mm=300 flange_width_mm=150 flange_thk_mm=0 fc_MPa=40
    support_to_frp_end_mm=50 shear_span_mm=600 span_mm=1200 test_type=3.p.b.t. d_mm=260 Es_GPa=200
    fy_MPa=400 As_mm2=200 d_comp_mm=0 Es_comp_GPa=200 fy_comp_MPa=0 As_comp_mm2=0 Ef_GPa=200
    ffu_MPa=2000 tf_mm=0.2 bf_mm=100 Mu_test_kNm=30 failure_mode=IC
""")
ROW = {beams: BEAM, columns: COLUMN, frp_beams: FRP}


def write(folder, reader, *changes):
    """A file with one row for each set of changes, numbered from 1."""
    base = ROW[reader]
    path = folder / reader.FILE
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, base)
        writer.writeheader()
        for number, change in enumerate(changes or [{}], 1):
            writer.writerow(base | {next(iter(base)): number} | change)
    return path


def specimen(folder, reader, **changes):
    (only,) = reader.read(write(folder, reader, changes)).specimens
    return only
