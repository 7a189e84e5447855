"""The requests that the page makes. `guard` has let them in."""

from collections.abc import Awaitable, Callable, Iterable
from importlib.resources import files
from itertools import count
from pathlib import PurePosixPath
from typing import TypeVar
from urllib.parse import quote

from starlette.applications import Starlette
from starlette.background import BackgroundTask
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import FileResponse, HTMLResponse, JSONResponse, PlainTextResponse, Response
from starlette.routing import Mount, Route

from annex5lint.checks import RULES
from annex5lint.errors import Annex5Error
from annex5lint.finding import Finding, Related
from annex5lint.output.wording import printable
from annex5lint.running.job import failure_message
from annex5lint.serve import downloads, errands, uploads, view
from annex5lint.serve.edition import CANCELLED, Edition, Submission
from annex5lint.serve.review import Review
from annex5lint.serve.standing import Standing

_Item = TypeVar("_Item")
_Endpoint = Callable[[Review, Request], Awaitable[Response | None]]
# The system's own table will not do: on Windows it can call a script plain text, which browsers refuse.
_MEDIA_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_WHY_UNSENT = {
    "large": f"{uploads.too_large(uploads.MAX_UPLOAD_BYTES)} Split it into smaller files.",
    "unreadable": "The browser could not read the file. Close it in other programs, and add it again.",
    "unstored": "The file could not be copied. See that the disk is not full, and add it again.",
    "cancelled": f"{CANCELLED} Add the file again.",
}


def application(review: Review, key: str, stop: Callable[[], None]) -> Starlette:
    async def quit_(review: Review, request: Request) -> Response:
        return Response(status_code=204, background=BackgroundTask(stop))

    endpoints: dict[str, _Endpoint] = {
        "GET /": _page,
        "GET /static/{name}": _asset,
        "GET /view": _view,
        "GET /picture/{document}/{finding}/{place:int}": _picture,
        "GET /download/{what}": _download,
        "POST /files": _add_file,
        "POST /text": _add_text,
        "POST /unsent": _add_unsent,
        "DELETE /files/{document:int}": _remove_file,
        "DELETE /previous": _remove_previous,
        "POST /settings": _choose,
        "POST /recheck": _check_again,
        "POST /cancel": _cancel,
        "POST /clear": _clear,
        "POST /decisions/accept": _accept,
        "POST /decisions/undo": _undo,
        "POST /decisions/load": _load_decisions,
        "POST /quit": quit_,
    }
    routes = [_route(review, line, endpoint) for line, endpoint in endpoints.items()]
    return Starlette(routes=[Mount(f"/{key}", routes=routes)])


def _route(review: Review, line: str, endpoint: _Endpoint) -> Route:
    method, path = line.split()

    async def answer(request: Request) -> Response:
        review.visits += 1
        try:
            return await endpoint(review, request) or Response(status_code=204)
        except HTTPException:
            raise
        except ClientDisconnect:
            return Response(status_code=400)
        except OSError as error:
            return PlainTextResponse(f"Cannot write to the temporary folder: {error.strerror}.", 507)
        except Exception as error:
            return PlainTextResponse(failure_message(error), 422 if isinstance(error, Annex5Error) else 500)
        finally:
            review.revision += method != "GET"

    return Route(path, answer, methods=[method])


async def _page(review: Review, request: Request) -> Response:
    return HTMLResponse(view.page(review))


async def _asset(review: Review, request: Request) -> Response:
    name = request.path_params["name"]
    shared = files("annex5lint.output.html").joinpath("quote.css")
    for asset in (shared, *files("annex5lint.serve").joinpath("static").iterdir()):
        if asset.name == name:
            return Response(asset.read_bytes(), media_type=_MEDIA_TYPES.get(PurePosixPath(name).suffix))
    raise HTTPException(404)


async def _view(review: Review, request: Request) -> Response | None:
    if request.query_params.get("known") == str(review.revision):
        return None
    return JSONResponse(view.state(review, request.query_params))


async def _picture(review: Review, request: Request) -> Response:
    standing, finding = _finding(review, request.path_params["document"], request.path_params["finding"])
    places: list[Finding | Related] = [finding, *finding.related]
    place = _one(places[request.path_params["place"] :])
    if not (standing.document.path and place.page):
        raise HTTPException(404, "This place is on no page.")
    order = errands.PictureOrder(standing.document.path, place)
    return JSONResponse(await review.workers.run(errands.picture, order))


async def _download(review: Review, request: Request) -> Response:
    what = request.path_params["what"]
    if what == "decisions":
        download = downloads.decisions(review)
    elif review.phase != "results":
        raise HTTPException(409, "There are no results yet.")
    elif what == "archive":
        download = await downloads.archive(review)
    elif what in downloads.REPORT_FORMATS:
        download = await downloads.report(review, what)
    else:
        download = await downloads.copy_of(review, _standing(review, what))
    name = PurePosixPath(download.name).name
    return FileResponse(
        download.path,
        headers={"X-Name": quote(name), "X-Remark": quote(" ".join(download.remarks)[:500])},
        media_type="application/octet-stream",
        filename=name,
        background=BackgroundTask(download.path.unlink),
    )


async def _add_file(review: Review, request: Request) -> Response:
    edition = _edition(review, request.query_params.get("edition", "current"))
    path = await uploads.store(request, review.folder)
    name = edition.known_as(uploads.label(request.query_params.get("name", "")))
    replaces = name in edition.documents
    edition.add(Submission(name, path))
    return JSONResponse({"replaces": replaces})


async def _add_text(review: Review, request: Request) -> None:
    path = await uploads.store(request, review.folder)
    names = (f"Pasted text{f' {number}' * (number > 1)}.txt" for number in count(1))
    review.current.add(Submission(next(name for name in names if name not in review.current.documents), path))


async def _add_unsent(review: Review, request: Request) -> None:
    """Files that the page did not send, each with the cause. They must not pass for clean."""
    fields = await uploads.message(request, edition=str, files=list)
    edition = _edition(review, fields["edition"])
    for item in fields["files"]:
        match item:
            case [str(name), "other"]:
                edition.passed_over.add(uploads.label(name))
            case [str(name), str(cause)] if cause in _WHY_UNSENT:
                review.add_unsent(edition, name, _WHY_UNSENT[cause])
            case _:
                raise HTTPException(400, "Each file must have a name and a cause.")


async def _remove_file(review: Review, request: Request) -> None:
    for submission in list(review.current.documents.values()):
        if submission.number == request.path_params["document"]:
            review.current.remove(submission)


async def _remove_previous(review: Review, request: Request) -> None:
    review.previous.clear()


async def _choose(review: Review, request: Request) -> None:
    """Only what the page offers is taken: a profile could otherwise be any path."""
    fields = await uploads.message(request, profile=str, language=str)
    offered = view.choices(review)
    if any(fields[key] not in offered[key] for key in offered):
        raise HTTPException(400, "Choose a profile and a language from the lists.")
    review.choose({key: fields[key] for key in offered if fields[key]})


async def _check_again(review: Review, request: Request) -> None:
    review.check_again()


async def _cancel(review: Review, request: Request) -> None:
    await review.cancel()


async def _clear(review: Review, request: Request) -> None:
    review.clear()


async def _accept(review: Review, request: Request) -> Response:
    fields = await uploads.message(request, kind=str, target=str, reason=str)
    baseline, reason = review.decisions.baseline, " ".join(printable(fields["reason"]).split())
    match fields["kind"], fields["target"].split("-", 1):
        case "habit", _ if fields["target"] in RULES:
            name, entry = "", baseline.accept_habit(fields["target"], reason)
        case "finding", [document, wanted]:
            standing, finding = _finding(review, document, wanted)
            name = standing.document.name
            entry = baseline.accept(name, finding, standing.document.result.findings, reason)
        case "unread", [document, wanted]:
            standing = _standing(review, document)
            name = standing.document.name
            failure = _one(item for item in standing.result.failures if standing.result.id_of(item) == wanted)
            entry = baseline.accept_unread(name, failure, reason)
        case _:
            raise HTTPException(400, "Name a finding, a habit or a part that was not read.")
    return JSONResponse({"decision": review.decisions.made(name, entry)})


async def _undo(review: Review, request: Request) -> None:
    review.decisions.undo((await uploads.message(request, decision=str))["decision"])


async def _load_decisions(review: Review, request: Request) -> Response:
    content = await uploads.body(request, uploads.MAX_BASELINE_BYTES)
    name = uploads.label(request.query_params.get("name", ""))
    return JSONResponse({"loaded": review.decisions.load(content, name, review.current.documents)})


def _edition(review: Review, name: str) -> Edition:
    if name not in ("current", "previous"):
        raise HTTPException(400, "The edition is either current or previous.")
    return review.current if name == "current" else review.previous


def _standing(review: Review, number: str) -> Standing:
    return _one(standing for standing in review.standings() if str(standing.document.number) == number)


def _finding(review: Review, document: str, name: str) -> tuple[Standing, Finding]:
    standing = _standing(review, document)
    return standing, _one(finding for finding in standing.document.result.findings if finding.id == name)


def _one(items: Iterable[_Item]) -> _Item:
    for item in items:
        return item
    raise HTTPException(404, "The review has changed in the meantime. Try again.")
