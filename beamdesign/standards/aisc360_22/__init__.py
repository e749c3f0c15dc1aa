"""AISC 360-22, LRFD and ASD, for beams."""

from beamdesign.standards.aisc360_22.standard import Aisc

STANDARDS = {"AISC 360-22 LRFD": Aisc, "AISC 360-22 ASD": Aisc}
