"""The Starlette app, assembled from settings in this one place."""

from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager

import orjson
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.middleware.cors import CORSMiddleware
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from ll1.api import docs_page, pages
from ll1.api.endpoint import Endpoint
from ll1.api.middleware import BearerTokens, Observation, RootPath
from ll1.api.origins import allowed_origins
from ll1.api.refusals import refuse
from ll1.core.arrays import CORE
from ll1.operations import OPERATIONS
from ll1.serving import logs
from ll1.serving.metrics import Metrics
from ll1.serving.problems import Problem
from ll1.serving.settings import Settings
from ll1.workers.buffers import BufferBudget
from ll1.workers.pool import Pool
from ll1.workers.supervisor import StartError


def create_app(settings: Settings) -> Starlette:
    metrics = Metrics()
    pool = Pool(settings, metrics)
    budget = BufferBudget(settings.max_buffered_bytes)

    @asynccontextmanager
    async def lifespan(_: Starlette) -> AsyncIterator[None]:
        try:
            await pool.start()
            if settings.log_level == "info":
                logs.log("info", f"The core is {CORE}.")
            yield
        except StartError as error:
            logs.log("error", str(error))
            raise
        finally:
            pool.close()

    routes = [
        *(Route(f"/v1/{name}", Endpoint(name, pool, budget, settings), methods=["POST"]) for name in OPERATIONS),
        *_status_routes(pool, metrics),
        pages.contract(settings.root_path),
        *docs_page.routes(settings.root_path),
        *pages.playground(),
    ]
    app = Starlette(
        routes=routes,
        middleware=list(_middleware(settings, metrics, {route.path for route in routes})),
        exception_handlers={Problem: refuse, HTTPException: refuse, Exception: refuse},
        lifespan=lifespan,
    )
    app.router.redirect_slashes = False
    return app


def _middleware(settings: Settings, metrics: Metrics, paths: set[str]) -> Iterator[Middleware]:
    """Outermost first. CORS stands outside the tokens, since a preflight request carries none."""
    if settings.root_path:
        yield Middleware(RootPath, settings.root_path)
    yield Middleware(Observation, paths, metrics, settings.log_level == "info")
    if settings.cors_origins:
        yield Middleware(
            CORSMiddleware,
            allow_origins=list(allowed_origins(settings.cors_origins)),
            allow_methods=["GET", "POST"],
            allow_headers=["Authorization", "Content-Encoding", "X-Request-ID"],
            expose_headers=["Retry-After", "X-Request-ID"],
        )
    if settings.api_tokens:
        yield Middleware(BearerTokens, settings.api_tokens)


def _status_routes(pool: Pool, metrics: Metrics) -> list[Route]:
    async def lexers(_: Request) -> Response:
        return _json(lexers=pool.installed["lexers"])

    async def languages(_: Request) -> Response:
        return _json(languages=pool.installed["languages"])

    async def healthz(_: Request) -> Response:
        return _json(status="ok")

    async def readyz(_: Request) -> Response:
        if not pool.is_ready:
            raise Problem("overloaded", "No worker is running.")
        return _json(status="ok")

    async def prometheus(_: Request) -> Response:
        return Response(generate_latest(metrics.registry), media_type=CONTENT_TYPE_LATEST)

    paths = {"/v1/lexers": lexers, "/v1/languages": languages, "/healthz": healthz, "/readyz": readyz}
    return [Route(path, endpoint) for path, endpoint in (paths | {"/metrics": prometheus}).items()]


def _json(**members: object) -> Response:
    return Response(orjson.dumps(members), media_type="application/json")
