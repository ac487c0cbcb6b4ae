namespace Timetabling.Model.Scoring.Courses;

/// <summary>One day of one student, teacher or room. A period is busy if it is in any week.</summary>
/// <param name="Events">In order of start.</param>
/// <param name="Busy">In ascending order.</param>
internal sealed record BusyDay(int Who, ImmutableArray<int> Events, ImmutableArray<int> Busy);

/// <summary>A course timetable as its students, teachers, rooms and courses see it.</summary>
internal sealed class Week
{
    public Week(CourseProblem problem, Timetable timetable)
    {
        Problem = problem;
        Timetable = timetable;
        StudentDays = DaysOf((e, _) => problem.CourseEvents[e].Students);
        TeacherDays = DaysOf((_, at) => at.Teachers);
        RoomDays = DaysOf((_, at) => at.Rooms.Select(seating => seating.Room));
        var lectures = problem.Lectures();
        Lectures =
        [
            .. problem.Courses.Select(
                (_, course) => lectures[course].Where(e => timetable[e] is not null).OrderBy(DayOf).ToImmutableArray()
            ),
        ];
    }

    public CourseProblem Problem { get; }

    public Timetable Timetable { get; }

    public CourseWeights Weights => Problem.Weights;

    public List<BusyDay> StudentDays { get; }

    public List<BusyDay> TeacherDays { get; }

    public List<BusyDay> RoomDays { get; }

    /// <summary>For each course, its placed lectures in order of day, then of number.</summary>
    public ImmutableArray<ImmutableArray<int>> Lectures { get; }

    public TravelTimes Travel => field ??= new TravelTimes(Problem);

    /// <summary>For each student, their placed events.</summary>
    public int[][] StudentDiaries =>
        field ??= [.. Problem.EventsByStudent().Select(events => Array.FindAll(events, e => Timetable[e] is not null))];

    public Placement PlaceOf(int e) => Timetable[e]!;

    public EventTime TimeOf(int e) => Problem.TimeOf(e, StartOf(e));

    public int GapBetween(int first, int second) => TimeOf(first).GapTo(TimeOf(second));

    public IEnumerable<(int Who, int First, int Second)> PairsOnOneDate(int[][] diaries) =>
        from diary in diaries.Index()
        from first in diary.Item
        from second in diary.Item
        where first < second && TimeOf(first).SharesADateWith(TimeOf(second))
        select (diary.Index, first, second);

    public Violation ForEachStudent(int student, Violation breach) =>
        breach with { Cost = breach.Cost * Problem.HeadCount(student), Student = student };

    public int StartOf(int e) => Timetable[e]!.Period;

    /// <summary>The period after a placed event's last.</summary>
    public int EndOf(int e) => StartOf(e) + Problem.LengthOf(e);

    public int DayOf(int e) => Problem.Periods[StartOf(e)].Day;

    /// <summary>The events of a day that take up any of a run of periods.</summary>
    public ImmutableArray<int> EventsIn(BusyDay day, int first, int last) =>
        day.Events.RemoveAll(e => last < StartOf(e) || EndOf(e) <= first);

    /// <summary>One person's breach, charged for each of the people whom a student's day stands for.</summary>
    public Violation ForEachStudent(BusyDay day, Violation breach) =>
        breach with { Cost = breach.Cost * Problem.HeadCount(day.Who), Student = day.Who };

    /// <summary>The days of each student, teacher or room in turn.</summary>
    private List<BusyDay> DaysOf(Func<int, Placement, IEnumerable<int>> whom)
    {
        var diaries = new Dictionary<int, List<int>>();
        foreach (var (e, at) in Timetable.Placed.OrderBy(placed => placed.At.Period))
        {
            foreach (var who in whom(e, at))
            {
                if (!diaries.TryGetValue(who, out var diary))
                {
                    diary = [];
                    diaries[who] = diary;
                }

                diary.Add(e);
            }
        }

        var days = new List<BusyDay>();
        var today = new List<int>();
        foreach (var who in diaries.Keys.Order())
        {
            var diary = diaries[who];
            for (var i = 0; i < diary.Count; i++)
            {
                today.Add(diary[i]);
                if (i + 1 == diary.Count || DayOf(diary[i + 1]) != DayOf(diary[i]))
                {
                    days.Add(new BusyDay(who, [.. today], PeriodsOf(today)));
                    today.Clear();
                }
            }
        }

        return days;
    }

    /// <summary>The periods that some events take up, each once. The events are in order of start.</summary>
    private ImmutableArray<int> PeriodsOf(List<int> events)
    {
        var busy = new List<int>();
        foreach (var e in events)
        {
            for (var period = StartOf(e); period < Math.Min(EndOf(e), Problem.Periods.Length); period++)
            {
                if (busy.Count == 0 || period > busy[^1])
                {
                    busy.Add(period);
                }
            }
        }

        return [.. busy];
    }
}
