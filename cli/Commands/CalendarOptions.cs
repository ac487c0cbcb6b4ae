using System.CommandLine;
using System.Globalization;
using Timetabling.Formats;
using Timetabling.Model.Publishing;

namespace Timetabling.Cli.Commands;

/// <summary>The options that an .ics output needs.</summary>
internal sealed class CalendarOptions
{
    private const string Expected = "a date such as 2027-02-01";

    private readonly Option<string?> timeZone = new("--time-zone")
    {
        Description = "The time zone of a calendar, such as Europe/Dublin. Without it, times are local wherever it is opened.",
        HelpName = "ZONE",
    };

    private readonly Option<DateOnly?> start = Values.Parsed(
        "--term-start",
        "DATE",
        "For a calendar of courses, the term's first day, in week 1.",
        Expected,
        Date
    );
    private readonly Option<DateOnly?> end = Values.Parsed(
        "--term-end",
        "DATE",
        "Its last day. Without it, a class held every week repeats for 63 weeks.",
        Expected,
        Date
    );

    private readonly Option<DateOnly[]> holidays = Values.Parsed(
        "--holidays",
        "DATES",
        "Days without classes, with commas between.",
        $"{Expected}, or several with commas between",
        text =>
            text.Split(',').Select(Date).ToList() is var dates && !dates.Contains(null)
                ? dates.OfType<DateOnly>().ToArray()
                : null
    );

    private readonly Option<string?> replaces = new("--replaces")
    {
        Description = "A calendar sent out before, whose entries the new one should update; by default the file written over.",
        HelpName = "FILE",
    };

    public CalendarOptions(Command command) => Array.ForEach<Option>([timeZone, start, end, holidays, replaces], command.Add);

    public WriteOptions Of(ParseResult parsed) =>
        new()
        {
            TimeZone = parsed.GetValue(timeZone),
            Replaces = parsed.GetValue(replaces),
            Term = parsed.GetValue(start) is { } first
                ? new Term(first, parsed.GetValue(end), [.. parsed.GetValue(holidays) ?? []])
                : null,
        };

    private static DateOnly? Date(string text) =>
        DateOnly.TryParseExact(text.Trim(), "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
        && date.Year is > 1900 and < 3000
            ? date
            : null;
}
