using System.CommandLine;
using Timetabling.Formats;
using Timetabling.Model;

namespace Timetabling.Cli.Commands;

/// <summary>--duties: who invigilates, from a file of its own.</summary>
internal sealed class DutiesOption
{
    private readonly Option<string?> path = new("--duties")
    {
        Description = "A table of invigilator, date, start and room, to stand for the timetable's own duties.",
        HelpName = "FILE",
    };

    public DutiesOption(Command command) => command.Add(path);

    /// <summary>Refuses the option where there is no timetable for it to go with.</summary>
    public void EnsureAbsent(ParseResult parsed)
    {
        if (parsed.GetValue(path) is not null)
        {
            throw new InputException("--duties goes with a timetable. Name that too.");
        }
    }

    /// <summary>Reads a timetable, with these duties if there are any.</summary>
    public Timetable Read(ParseResult parsed, Instance instance, string timetablePath, bool isOutOfDate = false)
    {
        var timetable = instance.ReadTimetable(timetablePath, isOutOfDate);
        return parsed.GetValue(path) is { } file ? timetable with { Duties = instance.ReadDuties(file, isOutOfDate) } : timetable;
    }
}
