"""The search for the best designs. It takes seconds, so it runs in a worker."""

from fastapi import APIRouter, Response
from fastapi.responses import JSONResponse

from ....calc.search import SearchRequest, SearchResult
from ...work.inside_worker import search_result
from ..bodies import JsonBody, described
from ..context import WAIT_SECONDS, Running

_EXAMPLE = {
    "load": {"rated_kg": 5000},
    "layout": {"lift_m": 8},
    "duty": {"group": "M5"},
    "search": {
        "max_drum_length_mm": 1200,
        "ropes_in_stock": [{"diameter_mm": 14, "construction": "6x36WS-IWRC", "grade_mpa": 1960}],
    },
}

router = APIRouter(tags=["optimizations"])


@router.post("/v1/optimizations", response_model=SearchResult, openapi_extra=described(SearchRequest, _EXAMPLE))
async def create_optimization(body: JsonBody, context: Running) -> Response:
    """The designs that pass and that no other beats, each as a spec; or else the nearest miss. Nothing is stored."""
    request = SearchRequest.parse(body)
    data = context.rule_data.rules(request.rules), context.rule_data.catalogue(request.catalogue)
    return JSONResponse(await context.in_worker(search_result, request, *data, seconds=WAIT_SECONDS))
