using System.CommandLine;
using System.Diagnostics;
using Timetabling.Cli.Output;

namespace Timetabling.Cli.Commands;

/// <summary>`timetable diff`: lists what moved between two timetables.</summary>
internal sealed class DiffCommand : Command
{
    public DiffCommand(Terminal terminal)
        : base("diff", "List what moved between two timetables, and how many students it affects.")
    {
        var input = new InputOptions(this, terminal);
        var older = new Argument<string>("OLD")
        {
            Description = "The earlier timetable. It may have been made for earlier data.",
        };
        var newer = new Argument<string>("NEW") { Description = "The later timetable." };
        var json = Values.Json();
        Add(older);
        Add(newer);
        Add(json);
        SetAction(parsed =>
        {
            var clock = Stopwatch.StartNew();
            var instance = input.Read(parsed);
            var before = instance.ReadTimetable(parsed.GetRequiredValue(older), isOutOfDate: true);
            var after = instance.ReadTimetable(parsed.GetRequiredValue(newer));
            if (parsed.GetValue(json))
            {
                Json.Print(terminal, Json.OfChanges(instance.Problem, before, after), clock.Elapsed);
            }
            else
            {
                Summary.PrintChanges(terminal, instance.Problem, before, after);
                Summary.PrintWarnings(terminal);
            }
        });
    }
}
