"""Lets in only the page that holds the key, and tells the browser to trust nothing but the server."""

from secrets import compare_digest

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

LOOPBACK = "127.0.0.1"
_HTTP_PORT = 80
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)
_HEADERS = {
    "Content-Security-Policy": _POLICY,
    "Cache-Control": "no-store",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class Guard:
    """The key is the first part of every path. A cookie would also go to every other port of this host."""

    def __init__(self, app: ASGIApp, key: str, port: int) -> None:
        self._app = app
        self._key = key.encode()
        suffix = "" if port == _HTTP_PORT else f":{port}"
        self._hosts = (LOOPBACK + suffix, "localhost" + suffix)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        refusal = self._refusal(scope)
        app = PlainTextResponse(refusal, 403, {"Connection": "close"}) if refusal else self._app
        await app(scope, receive, send_guarded)

    def _refusal(self, scope: Scope) -> str | None:
        headers = Headers(scope=scope)
        # A site can point its own name at this computer, but it cannot change the name that is sent.
        host = headers.get("host")
        if host not in self._hosts:
            return "This server answers only under its own address."
        if any(origin != f"http://{host}" for origin in headers.getlist("origin")):
            return "This server answers only its own page."
        key = scope["path"].removeprefix("/").partition("/")[0]
        if not compare_digest(key.encode(errors="replace"), self._key):
            return "The key is missing or old. Open the whole address that annex5lint gave when it started."
        return None
