using System.CommandLine;
using Timetabling.Cli.Output;
using Timetabling.Formats;
using Timetabling.Model;

namespace Timetabling.Cli.Commands;

/// <summary>INPUT, and the options that say how to read it.</summary>
internal sealed class InputOptions
{
    private readonly Terminal terminal;

    private readonly Argument<string> input = new("INPUT")
    {
        Description =
            "The problem: a folder of CSV files, a workbook (.xlsx, .xls or .ods), a .fet file, "
            + "or a benchmark file (.stu with its .crs, .tim, .exam, .ctt or ITC 2019 .xml).",
    };

    private readonly Option<long?> periods = Values.Number(
        "--periods",
        "How many periods a .stu problem has.",
        1,
        Limits.Periods
    );
    private readonly Option<DateOrder?> dateOrder = Values.Choice<DateOrder>(
        "--date-order",
        "How to read dates such as 01/02/2027."
    );

    private readonly Option<string?> encoding = new("--encoding")
    {
        Description = "The encoding of CSV files that are not Unicode, such as windows-1251; by default Windows-1252.",
        HelpName = "NAME",
    };

    private readonly Option<string[]> map = new("--map")
    {
        Description =
            "Your name for a table or a column, as in enrolments=Registrations or enrolments.student=Matric; repeatable.",
        HelpName = "NAME=YOURS",
    };

    private readonly Option<bool> strict = new("--strict")
    {
        Description = "Refuse the input if anything that was guessed or not read could change the timetable.",
    };

    private readonly Option<bool> skipUnsupported = new("--skip-unsupported")
    {
        Description = "Go on without those of a .fet file's hard constraints that cannot be kept.",
    };

    public InputOptions(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        command.Add(input);
        command.Add(periods);
        command.Add(map);
        command.Add(dateOrder);
        command.Add(encoding);
        command.Add(strict);
        command.Add(skipUnsupported);
    }

    public string Path(ParseResult parsed) => parsed.GetRequiredValue(input);

    public Instance Read(ParseResult parsed, string? timetable = null) => Instance.Read(Path(parsed), Options(parsed, timetable));

    public ReadOptions Options(ParseResult parsed, string? timetable = null) =>
        new()
        {
            Periods = (int?)parsed.GetValue(periods),
            TimetablePath = timetable,
            DateOrder = parsed.GetValue(dateOrder),
            Encoding = parsed.GetValue(encoding),
            Map = new NameMap((parsed.GetValue(map) ?? []).Select(Mapping.Parse)),
            Warn = terminal.Warn,
            IsStrict = parsed.GetValue(strict),
            SkipsUnsupported = parsed.GetValue(skipUnsupported),
        };
}
