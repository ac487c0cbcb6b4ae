using System.CommandLine;
using Timetabling.Cli.Output;
using Timetabling.Formats;
using Timetabling.Model;
using Timetabling.Model.Generation;

namespace Timetabling.Cli.Commands;

/// <summary>`timetable generate courses`: invents a department to try things on.</summary>
internal sealed class GenerateCoursesCommand : Command
{
    private const int MostStudents = 200_000;

    private readonly Option<string> output = Values.GeneratedOutput();
    private readonly Option<long?> seed = Values.Number(
        "--seed",
        "The same seed gives the same department; by default 1.",
        0,
        int.MaxValue
    );
    private readonly Option<long?> events = Values.Number(
        "--events",
        "By default 210. The other sizes keep in proportion.",
        1,
        Limits.Events
    );
    private readonly Option<long?> courses = Values.Number("--courses", "By default 90 for 210 events.", 1, Limits.Events);
    private readonly Option<long?> cohorts = Values.Number(
        "--cohorts",
        "By default 11, each in four lab groups.",
        1,
        Limits.Events
    );
    private readonly Option<long?> teachers = Values.Number("--teachers", "By default 50.", 2, Limits.Teachers);
    private readonly Option<long?> rooms = Values.Number("--rooms", "By default 19.", 1, Limits.Rooms);
    private readonly Option<long?> students = Values.Number(
        "--students",
        "Enrol this many one by one, with electives, in place of groups.",
        1,
        MostStudents
    );

    public GenerateCoursesCommand(Terminal terminal)
        : base("courses", "Invent a department, with teachers, labs and preferences, that is known to have a complete timetable.")
    {
        Array.ForEach<Option>([output, events, courses, cohorts, teachers, rooms, students, seed], Add);
        SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(output);
            GeneratedFiles.EnsureFree(path);
            var usual = parsed.GetValue(events) is { } count ? new DepartmentSize((int)count) : new DepartmentSize();
            var size = usual with
            {
                Courses = (int?)parsed.GetValue(courses) ?? usual.Courses,
                Cohorts = (int?)parsed.GetValue(cohorts) ?? usual.Cohorts,
                Teachers = (int?)parsed.GetValue(teachers) ?? usual.Teachers,
                Rooms = (int?)parsed.GetValue(rooms) ?? Math.Min(usual.Rooms, Limits.Rooms),
                Students = (int?)parsed.GetValue(students),
            };
            var problem = CourseGenerator.Generate(size, (int?)parsed.GetValue(seed) ?? 1).Problem;
            GeneratedFiles.Write(problem, path);
            terminal.Print($"Wrote {Summary.Of(problem)} to {path}.");
        });
    }
}
