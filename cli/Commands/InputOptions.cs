using System.CommandLine;
using Timetabling.Formats;
using Timetabling.Model;

namespace Timetabling.Cli.Commands;

/// <summary>INPUT, and the options that say how to read it.</summary>
internal sealed class InputOptions
{
    private readonly Argument<string> input = new("INPUT")
    {
        Description = "The problem: a .stu file with its .crs beside it, or a .tim file.",
    };

    private readonly Option<long?> periods = Values.Number("--periods", "How many periods a .stu problem has.", 1, Limits.Periods);

    public InputOptions(Command command)
    {
        command.Add(input);
        command.Add(periods);
    }

    public Instance Read(ParseResult parsed, string? timetable = null) => Instance.Read(
        parsed.GetRequiredValue(input),
        new ReadOptions { Periods = (int?)parsed.GetValue(periods), TimetablePath = timetable });
}
