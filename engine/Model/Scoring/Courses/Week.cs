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
        (Problem, Timetable) = (problem, timetable);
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

    public int StartOf(int e) => Timetable[e]!.Period;

    /// <summary>The period after a placed event's last.</summary>
    public int EndOf(int e) => StartOf(e) + Problem.LengthOf(e);

    public int DayOf(int e) => Problem.Periods[StartOf(e)].Day;

    public bool ShareAWeek(int e, int other) => Problem.WeeksOf(e).Meets(Problem.WeeksOf(other));

    public ImmutableArray<int> EventsIn(BusyDay day, int first, int last) =>
        [.. day.Events.Where(e => StartOf(e) <= last && first < EndOf(e))];

    /// <summary>A breach that costs its weight for each of the people whom a student's day stands for.</summary>
    public Violation ForStudent(Rule rule, long weight, BusyDay day, ImmutableArray<int> events) =>
        new(rule, weight * Problem.HeadCount(day.Who), events) { Student = day.Who };

    private List<BusyDay> DaysOf(Func<int, Placement, IEnumerable<int>> whom) =>
        [
            .. from placed in Timetable.Placed.OrderBy(placed => placed.At.Period)
            from who in whom(placed.Event, placed.At)
            group placed.Event by (who, Day: DayOf(placed.Event)) into day
            orderby day.Key
            select new BusyDay(
                day.Key.who,
                [.. day],
                [.. day.SelectMany(e => Problem.Covered(e, StartOf(e))).Distinct().Order()]
            ),
        ];
}
