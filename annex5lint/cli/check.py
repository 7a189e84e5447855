"""`annex5lint check`: from options to jobs, and from their results to an exit status."""

import os
import sys
from argparse import Namespace
from contextlib import AbstractContextManager, nullcontext
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

from annex5lint.cli import reporting
from annex5lint.cli.check_options import add_arguments
from annex5lint.cli.discovery import STANDARD_INPUT, Discovery
from annex5lint.cli.terminal import complain, is_smart_terminal, write_text
from annex5lint.config import Configuration
from annex5lint.config.file import OPTION_TYPES
from annex5lint.config.options import DEFAULT_FAIL_ON, Options
from annex5lint.errors import SettingsError
from annex5lint.finding import SEVERITIES
from annex5lint.output.results import FileResult, Results
from annex5lint.readers import is_document
from annex5lint.running.job import InputFile, Job
from annex5lint.running.schedule import Progress, available_processors, estimated_seconds, run_jobs

if TYPE_CHECKING:
    from annex5lint.cli.accepting import Baselines
    from annex5lint.running.cache import Cache

__all__ = ["add_arguments", "run"]

# A note of a few lines is checked in less time than it takes to open the cache.
_SECONDS_WORTH_CACHING = 0.005
_EXCLUSIVE_OPTIONS = {
    "config": ("isolated",),
    "write_baseline": ("diff", "since"),
    "accept": ("write_baseline", "fix", "diff", "annotate", "output"),
}


def run(arguments: Namespace) -> int:
    _refuse_contradictions(arguments)
    configuration = Configuration(
        _given_options(arguments), file=arguments.config, isolated=arguments.isolated
    )
    paths = arguments.paths or [STANDARD_INPUT if arguments.stdin_filename else "."]
    if arguments.documents_only and not (paths := list(filter(_may_be_a_document, paths))):
        return 0
    named = [
        Path(arguments.stdin_filename or name) if name == STANDARD_INPUT else Path(name) for name in paths
    ]
    if arguments.show_settings:
        from annex5lint.cli.show_settings import settings_lines

        write_text(sys.stdout, settings_lines(configuration, named))
        return 0
    # What concerns the run as a whole is taken from the configuration of the first path.
    options = configuration.options_for(named[0])
    arguments.format = options.get("format") or reporting.format_for(arguments.output)
    discovery = Discovery(configuration, arguments.exclude, arguments.stdin_filename)
    sources = reporting.without_own_output(discovery.sources(paths), arguments)
    reporting.caution(discovery.notes)
    if arguments.since is not None:
        from annex5lint.cli.since import outside_of

        sources = outside_of(arguments.since, sources, paths)
    baselines = _baselines(sources, configuration, arguments)
    jobs = _jobs(sources, configuration, options, arguments, baselines)
    run_all = partial(_run_all, options=options, arguments=arguments)
    if baselines and arguments.accept:
        lines = baselines.accept(arguments.accept, sources, run_all(jobs))
        write_text(sys.stdout, () if arguments.quiet else lines)
        return 0
    if arguments.since is not None:
        from annex5lint.cli.since import with_predecessors

        jobs = with_predecessors(jobs, arguments.since, paths, run_all)
    files = run_all(jobs)
    # Only a look at a folder shows that a document is gone, and not just under a name that was not given.
    saw_a_folder = any(map(os.path.isdir, paths))
    if baselines and arguments.write_baseline:
        baselines.write_anew(jobs, files, forget_missing=saw_a_folder)
    results = Results(
        [*files, *discovery.unreadable],
        arguments.statistics,
        arguments.write_baseline,
        arguments.since,
        baselines.orphaned_entries() if baselines and saw_a_folder else 0,
    )
    reporting.report(results, arguments, discovery.standard_input)
    if any(results.failures()):
        return 2
    failing = (
        _fails(file, configuration.options_for(source.path))
        for source, file in zip(sources, files, strict=True)
    )
    return int(not arguments.exit_zero and any(failing))


def _may_be_a_document(name: str) -> bool:
    return not os.path.isfile(name) or is_document(Path(name))


def _refuse_contradictions(arguments: Namespace) -> None:
    for one, others in _EXCLUSIVE_OPTIONS.items():
        for other in others:
            if getattr(arguments, one) and getattr(arguments, other):
                raise SettingsError(f"Use either --{one} or --{other}.".replace("_", "-"))
    if arguments.reason is not None and not (arguments.accept or arguments.write_baseline):
        raise SettingsError("--reason goes with --accept or --write-baseline.")
    if arguments.annotate and STANDARD_INPUT in arguments.paths and not arguments.stdin_filename:
        raise SettingsError("Give standard input a name for its review copy, with --stdin-filename.")
    if arguments.annotate and os.path.exists(arguments.annotate) and not os.path.isdir(arguments.annotate):
        raise SettingsError(
            f"{arguments.annotate}: --annotate takes the folder for the copies, and this is a file."
        )


def _given_options(arguments: Namespace) -> Options:
    """Those that a configuration file can hold too. `--exclude` adds to its list instead."""
    given = {key: getattr(arguments, key.replace("-", "_"), None) for key in OPTION_TYPES if key != "exclude"}
    return {key: value for key, value in given.items() if value is not None}


def _baselines(
    sources: list[InputFile], configuration: Configuration, arguments: Namespace
) -> "Baselines | None":
    """Read before the work starts, so that a file that is no baseline is refused, not replaced."""
    paths = {
        source.path: path
        for source in sources
        if (path := arguments.write_baseline or configuration.options_for(source.path).get("baseline"))
    }
    if not (paths or arguments.write_baseline or arguments.accept):
        return None
    from annex5lint.cli.accepting import Baselines

    return Baselines(paths, arguments)


def _jobs(
    sources: list[InputFile],
    configuration: Configuration,
    run_options: Options,
    arguments: Namespace,
    baselines: "Baselines | None",
) -> list[Job]:
    is_accepting = arguments.write_baseline or arguments.accept
    copies = _review_copies(sources, arguments.annotate)
    cache_at = cache(_open_cache)
    jobs = []
    for source in sources:
        options = configuration.options_for(source.path)
        use_cache = run_options.get("cache", True) and estimated_seconds(source) > _SECONDS_WORTH_CACHING
        jobs.append(
            Job(
                source,
                configuration.settings_for(source.path),
                cache=cache_at(arguments.cache_dir) if use_cache else None,
                accepted=baselines.accepted(source.path) if baselines and not is_accepting else None,
                fix="diff" if arguments.diff else "write" if arguments.fix else None,
                unsafe_fixes=options.get("unsafe-fixes", False),
                review_copy=copies.get(source.path),
                keep_source_lines=arguments.format == "full",
                min_severity="advice" if is_accepting else options.get("min-severity", "advice"),
            )
        )
    return jobs


def _open_cache(folder: Path | None) -> "Cache":
    from annex5lint.running.cache import Cache

    return Cache.open(folder)


def _review_copies(sources: list[InputFile], folder: Path | None) -> dict[Path, Path]:
    if folder is None:
        return {}
    from annex5lint.running.review_copies import destinations

    return destinations((source.path for source in sources), folder)


def _run_all(jobs: list[Job], options: Options, arguments: Namespace) -> list[FileResult]:
    try:
        with _progress(arguments) as progress:
            files = run_jobs(jobs, options.get("jobs") or available_processors(), progress)
    except KeyboardInterrupt:
        if (arguments.fix and not arguments.diff) or arguments.annotate:
            complain("Interrupted. Each file is either as it was or wholly written. Run again to finish.")
        raise
    for used in {job.cache for job in jobs if job.cache}:
        used.prune()
    return files


def _progress(arguments: Namespace) -> AbstractContextManager[Progress]:
    if arguments.quiet or not is_smart_terminal(sys.stderr):
        return nullcontext(lambda share: None)
    from annex5lint.cli.progress import progress_bar

    return progress_bar()


def _fails(file: FileResult, options: Options) -> bool:
    failing = SEVERITIES[: SEVERITIES.index(options.get("fail-on", DEFAULT_FAIL_ON)) + 1]
    return any(finding.severity in failing for finding in file.findings)
