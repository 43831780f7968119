"""Runs the app under uvicorn."""

import logging
import math
import signal
from contextlib import suppress
from functools import partial

import uvicorn

from ll1.api.app import create_app
from ll1.api.connection import Connection
from ll1.serving import logs
from ll1.serving.settings import Settings
from ll1.workers.supervisor import GRACE


def serve(settings: Settings) -> bool:
    """Serve until SIGTERM or Ctrl-C, then finish the requests in flight. False if it could not start."""
    logging.basicConfig(level=settings.log_level.upper(), handlers=[logs.Handler()])
    # After its shutdown uvicorn raises the signal again, which would make a clean stop look like a kill.
    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, lambda *_: None)
    config = uvicorn.Config(
        create_app(settings),
        host=settings.host,
        port=settings.port,
        loop="uvloop",
        http=partial(Connection, settings.transfer_timeout),  # type: ignore[arg-type]
        ws="none",
        lifespan="on",
        log_config=None,
        access_log=False,
        server_header=False,
        proxy_headers=False,
        timeout_keep_alive=settings.keep_alive_timeout,  # type: ignore[arg-type]
        # A request may wait for a deadline, then compute for another.
        timeout_graceful_shutdown=math.ceil(2 * (settings.deadline + GRACE)),
    )
    server = uvicorn.Server(config)
    with suppress(SystemExit):
        server.run()
    return server.started
