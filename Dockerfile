# Any image with Python 3.11 or later, its venv module and a shell will do.
ARG BASE=python:3.11-slim-bookworm

FROM ${BASE} AS build
ENV PIP_NO_CACHE_DIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1
WORKDIR /src
# The compiler is for the core, and stays in this stage. Debian keeps only its latest version, so none is pinned.
# hadolint ignore=DL3008
RUN if ! command -v cc && command -v apt-get; then \
    apt-get update -qq && apt-get install -y -qq --no-install-recommends gcc libc6-dev && rm -rf /var/lib/apt/lists/*; \
    fi
COPY requirements.txt ./
# Of Swagger's files only the viewer is served, and its editor is most of their size.
RUN python3 -m venv /opt/ll1 \
    && /opt/ll1/bin/pip install --no-deps --requirement requirements.txt \
    && rm -f /opt/ll1/lib/python*/site-packages/swagger_ui/static/swagger-editor*
COPY pyproject.toml hatch_build.py README.md openapi.yaml ./
COPY lexers lexers
COPY service service
RUN /opt/ll1/bin/pip install --no-deps . \
    && /opt/ll1/bin/pip check \
    && /opt/ll1/bin/pip uninstall --yes pip setuptools

FROM ${BASE}
COPY --from=build /opt/ll1 /opt/ll1
ENV PATH=/opt/ll1/bin:$PATH LL1_HOST=0.0.0.0 PYTHONDONTWRITEBYTECODE=1
# A number, so that Kubernetes can tell that it is not root.
USER 10001:10001
EXPOSE 8000
ENTRYPOINT ["ll1"]
CMD ["serve"]
