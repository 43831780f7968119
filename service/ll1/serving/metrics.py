"""Prometheus metrics. Labels come from the service's own routes and statuses, never from a caller."""

from functools import cache

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, ProcessCollector

BUCKETS = (0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 30)


class Metrics:
    """The metrics of one app."""

    def __init__(self) -> None:
        self.registry = registry = CollectorRegistry()
        ProcessCollector(registry=registry)
        self.workers = Gauge("ll1_workers", "Workers that have started.", registry=registry)
        self.busy_workers = Gauge("ll1_busy_workers", "Workers that are on a request.", registry=registry)
        self.queue_length = Gauge("ll1_queue_length", "Requests waiting for a worker.", registry=registry)
        self.worker_restarts = Counter("ll1_worker_restarts", "Workers that were replaced.", registry=registry)
        requests = Counter("ll1_requests", "Requests answered.", ["route", "status"], registry=registry)
        seconds = Histogram("ll1_request_seconds", "Time to answer.", ["route"], buckets=BUCKETS, registry=registry)
        self._series = cache(lambda route, status: (requests.labels(route, status), seconds.labels(route)))

    def observe(self, route: str, status: int, seconds: float) -> None:
        requests, durations = self._series(route, status)
        requests.inc()
        durations.observe(seconds)
