"""Settings for the report's title block and layout."""

from dataclasses import dataclass

from rcxl.model.settings.spec import setting


@dataclass(frozen=True, kw_only=True)
class TitleSettings:
    company: str = setting("Company", "Title block: your firm", default="", kind="text")
    project: str = setting("Project", "Title block: the project", default="", kind="text")
    job_number: str = setting("Job number", "Title block: its number", default="", kind="text")
    client: str = setting("Client", "Title block: the client", default="", kind="text")
    subject: str = setting("Subject", "Title block: what is being checked", default="", kind="text")
    designer: str = setting("Designer", "Title block: who made the calculation", default="", kind="text")
    checker: str = setting("Checker", "Title block: who checks it", default="", kind="text")
    revision: str = setting("Revision", "Title block: the revision", default="", kind="text")
    date: str = setting("Date", "Title block: the date, if not today's", default="", kind="text")
    report_template: str = setting(
        "Report template",
        "Layout of the PDF: A4, Letter, Brief, or your own .toml file",
        default="",
        kind="text",
    )
