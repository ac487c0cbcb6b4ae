using Timetabling.Model.Rules;

namespace Timetabling.Model.Scoring.Exams;

/// <summary>An exam timetable as its students see it: each one's placed exams, in order of period.</summary>
internal sealed class Session(ExamProblem problem, Timetable timetable)
{
    private readonly Diaries diaries = InOrder(problem, timetable);

    public ExamProblem Problem => problem;

    public Timetable Timetable => timetable;

    public Sittings Sittings { get; } = new(problem);

    public ExamClock Clock => field ??= new ExamClock(problem);

    public RoomAccess Access => field ??= new RoomAccess(problem);

    public ArraySegment<Entry> EntriesOf(int student) =>
        new(diaries.Entries, diaries.Starts[student], diaries.Starts[student + 1] - diaries.Starts[student]);

    /// <summary>Every two exams of one student, of different sittings, whose interval meets a condition.</summary>
    /// <param name="students">Whom to look at; by default everyone.</param>
    public IEnumerable<(int Student, Entry First, Entry Second, Interval Interval)> Pairs(
        Func<Interval, bool> condition,
        ImmutableArray<int> students = default
    )
    {
        foreach (var student in students.IsDefaultOrEmpty ? Enumerable.Range(0, problem.Students.Length) : students)
        {
            var diary = EntriesOf(student);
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
        from other in EntriesOf(student)
        where !Sittings.AreTogether(e, other.Event)
        select (student, other.Event, Clock.Between(problem.EntryOf(e, period, student), other));

    private static Diaries InOrder(ExamProblem problem, Timetable timetable)
    {
        var placed = timetable.Placed.OrderBy(one => one.At.Period).ToList();
        var starts = new int[problem.Students.Length + 1];
        foreach (var (e, _) in placed)
        {
            foreach (var student in problem.Exams[e].Students)
            {
                starts[student + 1]++;
            }
        }

        for (var student = 1; student < starts.Length; student++)
        {
            starts[student] += starts[student - 1];
        }

        var entries = new Entry[starts[^1]];
        int[] next = [.. starts];
        foreach (var (e, at) in placed)
        {
            foreach (var student in problem.Exams[e].Students)
            {
                entries[next[student]++] = problem.EntryOf(e, at.Period, student);
            }
        }

        return new Diaries(entries, starts);
    }

    /// <summary>
    /// All students' entries end to end, which is far lighter than a list for each, and where each one's begin.
    /// </summary>
    private sealed record Diaries(Entry[] Entries, int[] Starts);
}
