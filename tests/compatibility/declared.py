"""The names that the program declares: commands, settings, Python names, routes and views."""

import inspect
import re
from functools import cached_property
from importlib import import_module
from pathlib import Path
from typing import get_args, get_type_hints

import click
import fastapi.routing
from fastapi.dependencies.utils import get_flat_params

import monitor
from monitor import pricing
from monitor.cli import main
from monitor.sources import kinds
from tests.support.serving import client_of
from tests.support.valley import MODEL, Valley

REQUIRED = " (required)"

# As in docs/python.md.
PUBLIC = {
    "monitor": ["__version__"],
    "monitor.errors": ["MonitorError", "InputError"],
    "monitor.notebook": ["Study"],
    "monitor.pricing": pricing.__all__,
    "monitor.sources.base": [
        "Source",
        "SourceSettings",
        "Rain",
        "NothingNew",
        "Failure",
        "Outage",
        "Known",
    ],
    "monitor.grid": ["Grid", "Points"],
}
VARIABLES = (
    r"MONITOR_(?!DEMO)[A-Z_]+|EARTHDATA_TOKEN|NETRC|CREDENTIALS_DIRECTORY|NOTIFY_SOCKET|WATCHDOG_USEC"
    r"|WATCHDOG_PID|REQUESTS_CA_BUNDLE|CURL_CA_BUNDLE"
)

# These tables have no schema, so each of their settings is tried on the command.
DAILY_TERM = {"name": "tide", "coefficient": 0.1, "lag_days": 1}
MONTHLY_TERM = {"name": "enso", "coefficient": 0.1, "lag_months": 1}
EXTENSIONS = {
    "wetness": 0.1,
    "trend": 0.1,
    "season": [0.1, 0.1],
    "series": [DAILY_TERM, MONTHLY_TERM],
    "cell_scales": [1] * 25,
}
FIT = dict.fromkeys(["wetness", "trend", "season", "fading", "relative"], True) | {"lag_days": 3}
COVARIANCE = {"covariance": [[0] * 7] * 7}


def _line(owner, name, required=False):
    return f"{owner}: {name}{REQUIRED if required else ''}"


def commands(_folder):
    return _command("monitor", main)


def _command(owner, command):
    context = click.Context(command, **command.context_settings)
    parameters = command.get_params(context)
    arguments = [one for one in parameters if isinstance(one, click.Argument)]
    for parameter in parameters:
        if parameter in arguments:
            name = f"argument {arguments.index(parameter) + 1}"
        else:
            name = min(parameter.opts, key=lambda flag: not flag.startswith("--"))
            yield from _flag_details(owner, name, parameter)
        yield _line(owner, name, parameter.required)
        for choice in getattr(parameter.type, "choices", ()):
            yield _line(owner, f"{name} = {choice}")
    if isinstance(command, click.Group):
        for name in command.list_commands(context):
            yield _line(owner, name)
            yield from _command(f"{owner} {name}", command.get_command(context, name))


def _flag_details(owner, name, option):
    for spelling in {*option.opts, *option.secondary_opts} - {name}:
        yield _line(owner, f"{spelling} for {name}")
    yield _line(owner, f"{name} takes {0 if option.is_flag else option.nargs}")
    if option.multiple:
        yield _line(owner, f"{name} repeats")
    if option.envvar:
        yield _line(owner, f"{name} from ${option.envvar}")


def settings(folder):
    site = Valley(folder)
    for kind in kinds():
        path = {"path": "."} if kind == "files" else {}
        site.edit({f"sources.{kind}": {"kind": kind, **path}})
    with site.workspace() as workspace:
        top = workspace.config.settings
        tables = {"": type(top), "programmes.*": type(workspace.config.programmes["valley"])}
        for kind in kinds():
            tables[f"sources.{kind}"] = workspace.source(kind).settings_class
    for heading, table in tables.items():
        schema = table.model_json_schema()
        yield from _table(heading, schema, schema.get("$defs", {}))
    for kind in top.model_validate({"alerts": {"a": {"url_env": "A"}}}).alerts["a"].kinds:
        yield _line("[alerts.*]", f"kinds = {kind}")
    yield from _tried_settings(folder)


def _table(heading, schema, definitions):
    for form in _forms(schema, definitions):
        if isinstance(each := form.get("additionalProperties"), dict):
            yield from _table(f"{heading}.*", each, definitions)
        for name, setting in form.get("properties", {}).items():
            yield _line(f"[{heading}]", name, name in form.get("required", ()))
            for inner in _forms(setting, definitions):
                for choice in [inner["const"]] if "const" in inner else inner.get("enum", ()):
                    yield _line(f"[{heading}]", f"{name} = {choice}")
            yield from _table(f"{heading}.{name}".lstrip("."), setting, definitions)


def _forms(schema, definitions):
    """A JSON schema, and all that it refers to, offers as alternatives or is a list of."""
    yield schema
    inner = [*schema.get("anyOf", ()), *schema.get("oneOf", ())]
    if "$ref" in schema:
        inner.append(definitions[schema["$ref"].rpartition("/")[2]])
    if "items" in schema:
        inner.append(schema["items"])
    for one in inner:
        yield from _forms(one, definitions)


def _tried_settings(folder):
    def accepts(key, value):
        site = Valley(folder).edit(
            {
                "sources.second": {"kind": "files", "path": "."},
                "programmes.valley.fallback.source": "second",
                "programmes.valley.series.tide": {"path": "tide.csv", "lag_days": 1},
                "programmes.valley.series.enso": {"path": "enso.csv", "lag_months": 1},
                f"programmes.valley.{key}": value,
            }
        )
        return site.run("rain", "valley", code=None).code == 0

    for key, needed, optional in [
        ("model", MODEL, EXTENSIONS | COVARIANCE),
        ("fallback.model", MODEL, EXTENSIONS | COVARIANCE),
        ("fit", {}, FIT),
    ]:
        owner = f"[programmes.*.{key}]"
        assert not accepts(key, needed | {"no_such_setting": 1})
        for name, value in (needed | optional).items():
            if accepts(key, needed | {name: value}):
                without = {other: needed[other] for other in needed if other != name}
                yield _line(owner, name, not accepts(key, without))
        for term in optional.get("series", ()):
            if accepts(key, needed | {"series": [term]}):
                yield from (_line(f"[programmes.*.{key}.series]", name) for name in term)

    outline = (
        '{"type": "Feature", "properties": {"name": "a"}, "geometry": {"type": "Polygon", '
        '"coordinates": [[[0, 0], [1, 0], [1, 1], [0, 0]]]}}'
    )
    (folder / "outline.geojson").write_text(outline)
    block = {"source": "gauge", "region": "outline.geojson"}
    for name, value in {"for_each": "name", "overrides": {"a": {"threshold": 0.3}}}.items():
        block |= {name: value}
        if Valley(folder).edit({"programmes.b": block}).run("rain", "b-a", code=None).code == 0:
            yield _line("[programmes.*]", name)


def environment(_folder):
    """Those that the source names. What each does is tested with the part that reads it."""
    for module in Path(monitor.__file__).parent.rglob("*.py"):
        for name in re.findall(f'"({VARIABLES})"', module.read_text("utf-8")):
            yield _line("environment", name)


def python_names(_folder):
    public = {}
    for module, names in PUBLIC.items():
        for name in names:
            if hasattr(import_module(module), name):
                public[f"{module}.{name}"] = getattr(import_module(module), name)
                yield _line(module, name)
    classes = {value: name for name, value in public.items() if inspect.isclass(value)}
    for name, value in public.items():
        if inspect.isclass(value):
            for base in classes.keys() & value.__mro__[1:]:
                yield _line(name, f"is a {classes[base]}")
            if inspect.isfunction(value.__init__) and _is_ours(value.__init__):
                yield from _arguments(name, value.__init__)
            yield from _members(name, value, set(classes))
        elif callable(value):
            yield from _arguments(name, value)
            yield from _result(f"{name}()", get_type_hints(value).get("return"), set(classes))


def _is_ours(value):
    return value.__module__.startswith("monitor.")


def _arguments(name, function):
    parameters = [p for p in inspect.signature(function).parameters.values() if p.name != "self"]
    yield _line(f"{name}(...)", "can be called")
    for place, parameter in enumerate(parameters, 1):
        if parameter.kind in (parameter.POSITIONAL_ONLY, parameter.POSITIONAL_OR_KEYWORD):
            yield _line(f"{name}(...)", f"{parameter.name} is argument {place}")
        if parameter.kind in (parameter.KEYWORD_ONLY, parameter.POSITIONAL_OR_KEYWORD):
            yield _line(f"{name}(...)", parameter.name, parameter.default is parameter.empty)


def _members(owner, cls, seen):
    """An abstract member is required of a subclass."""
    names = set()
    for base in filter(_is_ours, cls.__mro__):
        names |= {*vars(base), *inspect.get_annotations(base)}
    for name in names:
        if name.startswith(("_", "model_")):  # pydantic adds the latter.
            continue
        yield _line(owner, name, name in getattr(cls, "__abstractmethods__", ()))
        member = getattr(cls, name, None)
        if isinstance(member, cached_property):
            member = property(member.func)
        if inspect.isroutine(member):
            yield from _arguments(f"{owner}.{name}", member)
            yield from _result(f"{owner}.{name}()", get_type_hints(member).get("return"), seen)
        elif isinstance(member, property):
            yield from _result(f"{owner}.{name}", get_type_hints(member.fget).get("return"), seen)
        else:
            yield from _result(f"{owner}.{name}", get_type_hints(cls).get(name), seen)


def _result(path, annotation, seen):
    """A result's class has no public name, so its members go under the way to reach them."""
    if not path.startswith("monitor.pricing."):
        return
    for inner in get_args(annotation):
        yield from _result(path, inner, seen)
    if inspect.isclass(annotation) and _is_ours(annotation) and annotation not in seen:
        yield from _members(path, annotation, seen | {annotation})


def routes(folder):
    with client_of(Valley(folder)) as client:
        # Older versions of FastAPI keep a flat list.
        flatten = getattr(fastapi.routing, "iter_route_contexts", iter)
        found = list(flatten(client.app.routes))
    for route in found:
        dependant = getattr(route, "dependant", None)
        parameters = get_flat_params(dependant) if dependant else []
        for method in route.methods:
            owner = f"{method} {route.path}"
            yield _line(owner, "is served")
            for one in parameters:
                if one.alias not in route.param_convertors:
                    yield _line(owner, f"?{one.alias}", one.field_info.is_required())


def views(folder):
    site = Valley(folder).rain("2030-01-01")
    site.at("2030-01-02").agree()
    for view in site.sql("SELECT name FROM sqlite_master WHERE type = 'view'"):
        for column in site.sql("SELECT name FROM pragma_table_info(:name)", **view):
            yield _line(view["name"], column["name"])
