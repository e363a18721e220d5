"""Sizing and checking, with no CAD kernel and nothing stored."""

from fastapi import APIRouter, Response

from ....calc import Design, Spec
from ..bodies import JsonBody, described
from ..context import Running

EXAMPLE = {
    "name": "12 t bridge crane",
    "part_number": "EXAMPLE-1",
    "revision": "A",
    "duty": {"group": "M5"},
    "load": {"rated_kg": 12000, "hook_block_kg": 200},
    "reeving": {"kind": "twin", "ratio": 2},
    "layout": {"lift_m": 10},
}
SPEC_BODY = described(Spec, EXAMPLE)

router = APIRouter(tags=["checks"])


@router.post("/v1/checks", response_model=Design, openapi_extra=SPEC_BODY)
async def create_check(body: JsonBody, context: Running) -> Response:
    """Size and check a hoist. One that fails its checks is a result, not an error."""
    with context.checking.place():
        return Response(await context.checkers.check(body), media_type="application/json")
