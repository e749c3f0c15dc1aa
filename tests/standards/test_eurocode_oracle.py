"""Random members against a second implementation. docs/validation.md has a longer run, and the differences."""

import pytest
from eurocode_oracle.compare import quotients, steel_member, timber_member


@pytest.mark.parametrize("member", [steel_member, timber_member])
@pytest.mark.parametrize("first", [0, 40])
def test_ours_is_never_the_bolder_and_mostly_the_same(member, first):
    by_check, refused = quotients(member, range(first, first + 40))
    assert refused == []
    if member is timber_member:
        del by_check["tension"]  # the other leaves out kh, which 3.2(3) allows
    for name, pairs in by_check.items():
        assert min(pairs)[0] > (0.98 if name in ("combined", "the greatest") else 0.995), (name, min(pairs))
        assert sum(1 for quotient, _ in pairs if abs(quotient - 1) < 0.005) >= 0.7 * len(pairs), name
