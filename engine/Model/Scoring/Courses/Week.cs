using Timetabling.Model.Sections;

namespace Timetabling.Model.Scoring.Courses;

/// <summary>An event on one of its days.</summary>
/// <param name="First">The first slot of the <see cref="DayGrid"/> that it takes up.</param>
/// <param name="End">The slot after its last.</param>
internal sealed record Meeting(int Event, int Day, int First, int End);

/// <summary>One day of one student, teacher or room. A slot is busy if it is in any week.</summary>
/// <param name="Meetings">In order of start.</param>
/// <param name="Busy">In ascending order.</param>
internal sealed record BusyDay(int Who, ImmutableArray<Meeting> Meetings, ImmutableArray<int> Busy)
{
    public ImmutableArray<int> Events => ImmutableArray.CreateRange(Meetings, meeting => meeting.Event);

    /// <summary>The meetings that take up any of a run of slots.</summary>
    public BusyDay During(int first, int last) =>
        this with { Meetings = Meetings.RemoveAll(meeting => last < meeting.First || meeting.End <= first) };

    /// <summary>Whether its meetings all start in one slot.</summary>
    public bool HasOneStart => Meetings[0].First == Meetings[^1].First;
}

/// <summary>A course timetable as its students, teachers, rooms and courses see it.</summary>
internal sealed class Week
{
    private readonly SectionedWeek? sectioned;
    private readonly EventTime[] times;

    public Week(CourseProblem problem, Timetable timetable)
    {
        sectioned = problem.HasSections ? new SectionedWeek(problem, timetable) : null;
        Problem = sectioned?.Problem ?? problem;
        Timetable = timetable;
        Grid = DayGrid.Of(problem.Periods);
        times = new EventTime[timetable.Placements.Length];
        foreach (var (e, at) in timetable.Placed)
        {
            times[e] = problem.TimeOf(e, at.Period);
        }

        var lectures = problem.Lectures();
        Lectures =
        [
            .. problem.Courses.Select(
                (_, course) => lectures[course].Where(e => timetable[e] is not null).OrderBy(DayOf).ToImmutableArray()
            ),
        ];
    }

    /// <summary>With everyone in the sections that the timetable gives them: see <see cref="Problem.AsSectioned"/>.</summary>
    public CourseProblem Problem { get; }

    public Timetable Timetable { get; }

    public DayGrid Grid { get; }

    public CourseWeights Weights => Problem.Weights;

    public TravelTimes Travel => field ??= new TravelTimes(Problem);

    public List<BusyDay> StudentDays => field ??= DaysOf(e => Problem.CourseEvents[e].Students);

    public List<BusyDay> TeacherDays => field ??= DaysOf(e => PlaceOf(e).Teachers);

    public List<BusyDay> RoomDays => field ??= DaysOf(e => PlaceOf(e).Rooms.Select(seating => seating.Room));

    /// <summary>For each course, its placed lectures in order of first day, then of number.</summary>
    public ImmutableArray<ImmutableArray<int>> Lectures { get; }

    /// <summary>In order of day and start.</summary>
    private List<Meeting> Meetings => field ??= [.. FindMeetings()];

    public Placement PlaceOf(int e) => Timetable[e]!;

    public EventTime TimeOf(int e) => times[e];

    /// <summary>A placed event's first day.</summary>
    public int DayOf(int e) => times[e].Day;

    /// <summary>Whether two placed events have a week in common, in the periods that they have.</summary>
    public bool ShareAWeek(int e, int other) => times[e].Weeks.Meets(times[other].Weeks);

    /// <summary>
    /// One person's breach, charged for each of the people whom a student stands for. A part of a group is named as the group.
    /// </summary>
    public Violation ForEachStudent(int student, Violation breach) =>
        breach with { Cost = breach.Cost * Problem.HeadCount(student), Student = sectioned?.WholeOf[student] ?? student };

    /// <summary>The slots that some meetings take up, each once. The meetings are in order of start.</summary>
    private static ImmutableArray<int> SlotsOf(List<Meeting> meetings)
    {
        var busy = new List<int>();
        foreach (var meeting in meetings)
        {
            for (var slot = meeting.First; slot < meeting.End; slot++)
            {
                if (busy.Count == 0 || slot > busy[^1])
                {
                    busy.Add(slot);
                }
            }
        }

        return [.. busy];
    }

    private IEnumerable<Meeting> FindMeetings()
    {
        var meetings = new List<Meeting>();
        foreach (var (e, _) in Timetable.Placed)
        {
            foreach (var day in times[e].Days)
            {
                var (first, end) = Grid.SlotsOf(times[e], day);
                meetings.Add(new Meeting(e, day, first, end));
            }
        }

        return meetings.OrderBy(meeting => (meeting.Day * Limits.MinutesInADay) + times[meeting.Event].StartMinute);
    }

    /// <summary>The days of each student, teacher or room in turn.</summary>
    private List<BusyDay> DaysOf(Func<int, IEnumerable<int>> whom)
    {
        var diaries = new Dictionary<int, List<Meeting>>();
        foreach (var meeting in Meetings)
        {
            foreach (var who in whom(meeting.Event))
            {
                if (!diaries.TryGetValue(who, out var diary))
                {
                    diary = [];
                    diaries[who] = diary;
                }

                diary.Add(meeting);
            }
        }

        var days = new List<BusyDay>();
        var today = new List<Meeting>();
        foreach (var who in diaries.Keys.Order())
        {
            var diary = diaries[who];
            for (var i = 0; i < diary.Count; i++)
            {
                today.Add(diary[i]);
                if (i + 1 == diary.Count || diary[i + 1].Day != diary[i].Day)
                {
                    days.Add(new BusyDay(who, [.. today], SlotsOf(today)));
                    today.Clear();
                }
            }
        }

        return days;
    }
}
