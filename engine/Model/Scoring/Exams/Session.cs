using Timetabling.Model.Rules;

namespace Timetabling.Model.Scoring.Exams;

/// <summary>An exam timetable as its students see it: each one's placed exams, in order of period.</summary>
internal sealed class Session(ExamProblem problem, Timetable timetable)
{
    private readonly List<Entry>[] entries = InOrder(problem, timetable);

    public ExamProblem Problem => problem;

    public Timetable Timetable => timetable;

    public Sittings Sittings { get; } = new(problem);

    public ExamClock Clock => field ??= new ExamClock(problem);

    public RoomAccess Access => field ??= new RoomAccess(problem);

    public IReadOnlyList<Entry> EntriesOf(int student) => entries[student];

    /// <summary>Every two exams of one student, of different sittings, whose interval meets a condition.</summary>
    /// <param name="students">Whom to look at; by default everyone.</param>
    public IEnumerable<(int Student, Entry First, Entry Second, Interval Interval)> Pairs(
        Func<Interval, bool> condition,
        ImmutableArray<int> students = default
    )
    {
        foreach (var student in students.IsDefaultOrEmpty ? Enumerable.Range(0, entries.Length) : students)
        {
            var diary = entries[student];
            for (var i = 0; i < diary.Count; i++)
            {
                for (var j = i + 1; j < diary.Count; j++)
                {
                    var interval = Clock.Between(diary[i], diary[j]);
                    if (condition(interval) && !Sittings.AreTogether(diary[i].Event, diary[j].Event))
                    {
                        yield return (student, diary[i], diary[j], interval);
                    }
                }
            }
        }
    }

    /// <summary>What each student of an exam would have between it and each of their others, if it were in a period.</summary>
    public IEnumerable<(int Student, int Other, Interval Interval)> Around(int e, int period) =>
        from student in problem.Exams[e].Students
        from other in entries[student]
        where !Sittings.AreTogether(e, other.Event)
        select (student, other.Event, Clock.Between(problem.EntryOf(e, period, student), other));

    private static List<Entry>[] InOrder(ExamProblem problem, Timetable timetable)
    {
        List<Entry>[] diaries = [.. problem.Students.Select(_ => new List<Entry>())];
        foreach (var (e, at) in timetable.Placed.OrderBy(placed => placed.At.Period))
        {
            foreach (var student in problem.Exams[e].Students)
            {
                diaries[student].Add(problem.EntryOf(e, at.Period, student));
            }
        }

        return diaries;
    }
}
