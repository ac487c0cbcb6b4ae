using Timetabling.Formats.Calendars;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Writing;
using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Office;

namespace Timetabling.Formats;

/// <summary>A timetable, or the part that was asked for, as appointments and as tables that read back in.</summary>
internal abstract class Sheets
{
    private readonly Problem problem;
    private readonly Timetable timetable;
    private readonly Lazy<UnplacedReasons> reasons;

    protected Sheets(Instance instance, Timetable timetable, WriteOptions options)
    {
        problem = instance.Problem;
        this.timetable = timetable;
        reasons = new(() => new UnplacedReasons(instance.Survey, timetable));
        Room = Find(options.Room, "room", problem.Rooms.Select(room => room.Id));
        if (options.Department is { } department && !problem.Events.Any(e => e.IsOf(department)))
        {
            throw Unknown(department, "department", problem.Events.SelectMany(e => e.Departments).Distinct());
        }

        Events = Enumerable
            .Range(0, problem.Events.Length)
            .Where(e => options.Department is null || problem.Events[e].IsOf(options.Department))
            .OrderBy(e => timetable[e] is { } at ? (problem.ExtentOf(at.Period).From, at.Period) : (long.MaxValue, 0));
    }

    public abstract View[] Views { get; }

    /// <summary>The room that was asked for.</summary>
    protected int? Room { get; }

    /// <summary>The events of the department that was asked for, or all; in order of time, the unplaced last.</summary>
    protected IEnumerable<int> Events { get; }

    public abstract OutputTable Table(View view);

    public virtual OfficeList List(ListKind kind) => throw new NotSupportedException("Only an exam session has lists.");

    public abstract IEnumerable<Appointment> Appointments();

    public OutputTable Days() =>
        new(
            "by day",
            ["day", $"{problem.EventNoun}s", "students"],
            DayLoad.Of(problem, timetable).Select(day => new object?[] { day.Day, day.Events, day.Students })
        );

    /// <summary>Whom or what a user has asked for; null if they have not.</summary>
    protected static int? Find(string? id, string noun, IEnumerable<string> known) =>
        id is null ? null : new IdIndex(noun, known).Find(id) ?? throw Unknown(id, noun, known);

    protected string? Note(int e) => timetable[e] is null ? $"Unplaced. {reasons.Value.Of(e)}" : null;

    private static InputException Unknown(string id, string noun, IEnumerable<string> known) =>
        new(
            $"There is no {noun} {Phrases.Quote(id)}. "
                + (known.Any() ? $"Choose from {Phrases.List(known, most: 8)}." : "The input has none.")
        );
}
