using System.CommandLine;
using Timetabling.Cli.Output;
using Timetabling.Formats;
using Timetabling.Model;
using Timetabling.Model.Generation;

namespace Timetabling.Cli.Commands;

/// <summary>`timetable generate courses`: invents a department or a university to try things on.</summary>
internal sealed class GenerateCoursesCommand : Command
{
    private const int MostStudents = 200_000;

    private readonly Option<string> output = Values.TablesOutput();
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

    private readonly Option<bool> university = new("--university")
    {
        Description = "Invent a university, with meeting patterns and sections: by default 200 events, and 5 students for each.",
    };

    private readonly Option<long?> times = Values.Number(
        "--times",
        "How many times a university's patterns have, rounded down to hundreds; by default 2 for each event.",
        StandardTimes.InASet,
        Limits.CourseTimes
    );

    public GenerateCoursesCommand(Terminal terminal)
        : base("courses", "Invent a department or a university that is known to have a complete timetable.")
    {
        Array.ForEach<Option>([output, events, courses, cohorts, teachers, rooms, students, university, times, seed], Add);
        SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(output);
            ProblemOutput.EnsureFree(path);
            var chosenSeed = (int?)parsed.GetValue(seed) ?? 1;
            var generated = parsed.GetValue(university)
                ? UniversityGenerator.Generate(UniversitySizeOf(parsed), chosenSeed)
                : CourseGenerator.Generate(DepartmentSizeOf(parsed), chosenSeed);
            ProblemOutput.Write(generated.Problem, path);
            terminal.Print($"Wrote {Summary.Of(generated.Problem)} to {path}.");
        });
    }

    private DepartmentSize DepartmentSizeOf(ParseResult parsed)
    {
        if (parsed.GetValue(times) is not null)
        {
            throw new InputException("--times is for a university's patterns. Add --university, or leave it out.");
        }

        var usual = parsed.GetValue(events) is { } count ? new DepartmentSize((int)count) : new DepartmentSize();
        return usual with
        {
            Courses = (int?)parsed.GetValue(courses) ?? usual.Courses,
            Cohorts = (int?)parsed.GetValue(cohorts) ?? usual.Cohorts,
            Teachers = (int?)parsed.GetValue(teachers) ?? usual.Teachers,
            Rooms = (int?)parsed.GetValue(rooms) ?? Math.Min(usual.Rooms, Limits.Rooms),
            Students = (int?)parsed.GetValue(students),
        };
    }

    private UniversitySize UniversitySizeOf(ParseResult parsed)
    {
        if (Array.Find([courses, cohorts, teachers, rooms], option => parsed.GetValue(option) is not null) is { } given)
        {
            throw new InputException(
                $"A university has as many {given.Name.TrimStart('-')} as it needs. Leave out {given.Name}."
            );
        }

        var usual = parsed.GetValue(events) is { } count ? new UniversitySize((int)count) : new UniversitySize();
        if (usual.Classes > UniversitySize.MostClasses)
        {
            throw new InputException($"A university may have up to {UniversitySize.MostClasses:N0} events. Give fewer --events.");
        }

        return usual with
        {
            Students = (int?)parsed.GetValue(students) ?? usual.Students,
            Times = (int?)parsed.GetValue(times) ?? usual.Times,
        };
    }
}
