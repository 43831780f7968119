"""The service's settings. Each is a flag of `ll1 serve` and an `LL1_*` variable."""

import math
import os
from collections.abc import Mapping
from dataclasses import Field, dataclass, field, fields
from pathlib import Path
from typing import Any

from ll1.errors import RequestError
from ll1.limits import MIB, Limits

MAX_DEFAULT_WORKERS = 8


def usable_cpus(cgroup: Path = Path("/sys/fs/cgroup")) -> int:
    """The container's CPU limit, rounded up, if it has one below the machine's cores."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    for names in (["cpu.max"], ["cpu/cpu.cfs_quota_us", "cpu/cpu.cfs_period_us"]):
        try:
            quota, period = map(int, " ".join((cgroup / name).read_text() for name in names).split())
        except (OSError, ValueError):
            continue
        if quota > 0:
            return min(cores, math.ceil(quota / period))
    return cores


def _setting(default: Any, text: str, **more: object) -> Any:
    return field(default=default, metadata={"help": text, **more})


@dataclass(frozen=True, slots=True)
class Settings:
    """A tuple is written with commas between its items."""

    host: str = _setting("127.0.0.1", "address to listen on")
    port: int = _setting(8000, "port to listen on", least=0)
    root_path: str = _setting("", "path under which an ingress shows the service, such as /ll1")
    cors_origins: tuple[str, ...] = _setting((), "origins whose pages may call the service, or *")
    api_tokens: tuple[str, ...] = _setting((), "bearer tokens", secret=True)
    lexer: tuple[str, ...] = _setting((), "a lexer to install, as NAME=module[:attribute]")
    languages: tuple[str, ...] = _setting((), "a folder of NAME.ll1 grammars and NAME.py lexers")
    encoding: str = _setting("", "encoding of the files in those folders, such as GBK; else it is detected")
    workers: int = _setting(0, "worker processes; 0 for one per usable CPU, 8 at most", least=0)
    deadline: float = _setting(30.0, "seconds that a request may compute, and that it may wait for a worker")
    transfer_timeout: float = _setting(
        60.0, "seconds for headers or a body to arrive, and for a client to go on reading"
    )
    keep_alive_timeout: float = _setting(75.0, "seconds that an idle connection stays open; more than the proxy's")
    min_gzip_bytes: int = _setting(
        64 * 1024, "smallest answer to compress, if the caller takes gzip; 0 for none", least=0
    )
    worker_memory_bytes: int = _setting(1536 * MIB, "address space of each worker", least=128 * MIB)
    cache_bytes: int = _setting(128 * MIB, "memory for compiled grammars and lexers, in each worker", least=0)
    max_body_bytes: int = _setting(32 * MIB, "bytes in a request, also once inflated")
    max_queue: int = _setting(256, "requests waiting for a worker", least=0)
    max_buffered_bytes: int = _setting(640 * MIB, "bytes of large requests and answers in transit at once")
    log_level: str = _setting("info", "info logs each request; warning and error do not")
    limits: Limits = field(default_factory=Limits)

    @property
    def worker_count(self) -> int:
        return self.workers or min(usable_cpus(), MAX_DEFAULT_WORKERS)


SETTINGS: list[Field[Any]] = [setting for setting in (*fields(Settings), *fields(Limits)) if setting.name != "limits"]


def read_settings(flags: Mapping[str, str | list[str] | None], environment: Mapping[str, str]) -> Settings:
    """Flags, else variables, else defaults."""
    values = {}
    for setting in SETTINGS:
        given = flags.get(setting.name)
        text = ",".join(given) if isinstance(given, list) else given or environment.get(f"LL1_{setting.name.upper()}")
        if text or (text is not None and setting.metadata.get("secret")):
            values[setting.name] = _parse(setting, text)
    limits = Limits(**{limit.name: values.pop(limit.name) for limit in fields(Limits) if limit.name in values})
    root_path = f"/{values.pop('root_path', '').strip('/')}".removesuffix("/")
    settings = Settings(**values, root_path=root_path, limits=limits)
    if settings.log_level not in ("info", "warning", "error"):
        raise RequestError(f"The setting log_level is info, warning or error, not {settings.log_level!r}.")
    if settings.port > 65535:
        raise RequestError(f"The setting port cannot be {settings.port}.")
    return settings


def _parse(setting: Field[Any], text: str) -> Any:
    if isinstance(setting.default, tuple):
        items = tuple(filter(None, map(str.strip, text.replace("\n", ",").split(","))))
        if not items and setting.metadata.get("secret"):
            raise RequestError(f"The setting {setting.name} is set but blank, which would leave the service open.")
        return items
    if isinstance(setting.default, str):
        return text
    kind, least = (float, 0.001) if isinstance(setting.default, float) else (int, setting.metadata.get("least", 1))
    try:
        if least <= (number := kind(text)) < 2**62:
            return number
    except ValueError:
        pass
    raise RequestError(
        f"The setting {setting.name} must be a{' whole' * (kind is int)} number from {least}, not {text!r}."
    )
