# From the top of the checkout: docker build -f deploy/Dockerfile -t trigger-monitor .
FROM python:3.12-slim AS build
ARG EXTRAS=alerts,geo,plots,postgres,web,zarr
WORKDIR /src
COPY pyproject.toml constraints.txt README.md LICENSE ./
COPY config config
COPY migrations migrations
COPY monitor monitor
RUN python -m venv /opt/trigger-monitor \
    && /opt/trigger-monitor/bin/pip install --no-cache-dir -c constraints.txt ".[$EXTRAS]"

FROM python:3.12-slim
# rasterio's wheels need libexpat, which the slim image lacks.
RUN apt-get update \
    && apt-get install -y --no-install-recommends libexpat1 \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --user-group --home-dir /data --shell /usr/sbin/nologin monitor \
    && install -d -o monitor -g monitor /data
COPY --from=build /opt/trigger-monitor /opt/trigger-monitor
ENV PATH=/opt/trigger-monitor/bin:$PATH MONITOR_CONFIG=/data/monitor.toml MPLCONFIGDIR=/tmp/matplotlib
USER 10001:10001
WORKDIR /data
VOLUME /data
# Docker reserves exit status 2, which a broken file gives.
HEALTHCHECK --interval=2m --timeout=1m --start-period=10m CMD monitor status || exit 1
ENTRYPOINT ["monitor"]
CMD ["run"]
