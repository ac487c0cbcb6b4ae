using Timetabling.Model.Rules;

namespace Timetabling.Model.Scoring.Exams;

internal readonly record struct Entry(int Event, int Period);

/// <summary>An exam timetable as its students see it: each one's placed exams, in order of period.</summary>
internal sealed class Session(ExamProblem problem, Timetable timetable)
{
    private readonly Sittings sittings = new(problem);
    private readonly List<Entry>[] entries = InOrder(problem, timetable);

    public ExamProblem Problem => problem;

    public Timetable Timetable => timetable;

    public PeriodGaps Gaps => field ??= new PeriodGaps(problem);

    /// <summary>
    /// Every two exams of one student, of different sittings, whose periods, the earlier first, meet a condition.
    /// </summary>
    public IEnumerable<(int Student, Entry First, Entry Second)> Pairs(Func<int, int, bool> condition)
    {
        foreach (var (student, diary) in entries.Index())
        {
            for (var i = 0; i < diary.Count; i++)
            {
                for (var j = i + 1; j < diary.Count; j++)
                {
                    if (condition(diary[i].Period, diary[j].Period) && !sittings.AreTogether(diary[i].Event, diary[j].Event))
                    {
                        yield return (student, diary[i], diary[j]);
                    }
                }
            }
        }
    }

    private static List<Entry>[] InOrder(Problem problem, Timetable timetable)
    {
        List<Entry>[] diaries = [.. problem.Students.Select(_ => new List<Entry>())];
        foreach (var (e, at) in timetable.Placed.OrderBy(placed => placed.At.Period))
        {
            foreach (var student in problem.Events[e].Students)
            {
                diaries[student].Add(new Entry(e, at.Period));
            }
        }

        return diaries;
    }
}
