using System.CommandLine;
using Timetabling.Cli.Output;
using Timetabling.Formats;
using Timetabling.Model.Office;
using Timetabling.Model.Scoring;

namespace Timetabling.Cli.Commands;

/// <summary>`timetable export`: writes a timetable, or someone's part of it, in another format.</summary>
internal sealed class ExportCommand : Command
{
    private readonly Terminal terminal;
    private readonly InputOptions input;
    private readonly Argument<string> timetablePath = new("TIMETABLE") { Description = "The timetable to export." };
    private readonly Option<string?> student = new("--student", "--group")
    {
        Description = "Only this student's or group's timetable.",
        HelpName = "ID",
    };
    private readonly Option<string?> teacher = new("--teacher") { Description = "Only this teacher's.", HelpName = "ID" };
    private readonly Option<string?> invigilator = new("--invigilator")
    {
        Description = "Only this invigilator's.",
        HelpName = "ID",
    };
    private readonly Option<string?> room = new("--room") { Description = "Only this room's.", HelpName = "ID" };
    private readonly Option<string?> department = new("--department")
    {
        Description = "Only this department's.",
        HelpName = "NAME",
    };
    private readonly CalendarOptions calendar;
    private readonly DutiesOption duties;

    private readonly Option<string[]> lists = new Option<string[]>("--list")
    {
        Description = "An exams office's list, in place of the timetable: as pages to print in .html, or as sheets; repeatable.",
    }.AcceptOnlyFromAmong([.. Enum.GetNames<ListKind>().Select(name => name.ToLowerInvariant())]);

    private readonly Option<string?> view = Values.Choice(
        "--by",
        "What a CSV file is arranged by; a workbook has a sheet for each.",
        ["exam", "event", "room", "student", "teacher", "invigilator"]
    );

    private readonly Option<string[]> outputs = new("--output", "-o")
    {
        Description =
            "The file to write: .csv, .xlsx, .html, .ics, .fet, or .sol or .sln for a benchmark's own format; repeatable.",
        HelpName = "FILE",
        Required = true,
    };

    public ExportCommand(Terminal terminal)
        : base(
            "export",
            "Write a timetable as a report or lists to print, or all or one person's or room's part as a table or a calendar."
        )
    {
        this.terminal = terminal;
        input = new InputOptions(this, terminal);
        Add(timetablePath);
        Array.ForEach<Option>([outputs, view, lists, student, teacher, invigilator, room, department], Add);
        duties = new DutiesOption(this);
        calendar = new CalendarOptions(this);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var source = parsed.GetRequiredValue(timetablePath);
        var instance = input.Read(parsed, source);
        var timetable = duties.Read(parsed, instance, source);
        var options = calendar.Of(parsed) with
        {
            View = Enum.TryParse<View>(parsed.GetValue(view), ignoreCase: true, out var chosen) ? chosen : View.Event,
            Student = parsed.GetValue(student),
            Room = parsed.GetValue(room),
            Department = parsed.GetValue(department),
            Teacher = parsed.GetValue(teacher),
            Invigilator = parsed.GetValue(invigilator),
            Lists = [.. (parsed.GetValue(lists) ?? []).Select(name => Enum.Parse<ListKind>(name, ignoreCase: true)).Distinct()],
            Source = source,
            Warn = terminal.Warn,
        };
        var paths = parsed.GetRequiredValue(outputs);
        Array.ForEach(paths, path => TimetableFile.EnsureWritable(instance, path, options));
        foreach (var path in paths)
        {
            TimetableFile.Write(instance, timetable, path, options, ReportFile.Of(parsed, terminal, instance, timetable));
            terminal.Note($"Wrote {path}");
        }

        var feasible = Scorer.Score(instance.Problem, timetable).Feasible;
        if (!feasible)
        {
            terminal.Warn("this timetable is incomplete or breaks a hard rule. See timetable check.");
        }

        return ExitCode.For(feasible);
    }
}
