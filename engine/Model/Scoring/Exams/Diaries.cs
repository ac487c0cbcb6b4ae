using Timetabling.Model.Rules;

namespace Timetabling.Model.Scoring.Exams;

internal readonly record struct Entry(int Event, int Period);

/// <summary>Each student's placed events, in order of period.</summary>
internal sealed class Diaries(Problem problem, Timetable timetable)
{
    private readonly Sittings sittings = new(problem);
    private readonly Entry[][] entries = Array.ConvertAll(problem.EventsByStudent(), events => InOrder(events, timetable));

    /// <summary>
    /// Every two exams of one student, of different sittings, whose periods, the earlier first, meet a condition.
    /// </summary>
    public IEnumerable<(int Student, Entry First, Entry Second)> Pairs(Func<int, int, bool> condition)
    {
        foreach (var (student, diary) in entries.Index())
        {
            for (var i = 0; i < diary.Length; i++)
            {
                for (var j = i + 1; j < diary.Length; j++)
                {
                    if (condition(diary[i].Period, diary[j].Period) && !sittings.AreTogether(diary[i].Event, diary[j].Event))
                    {
                        yield return (student, diary[i], diary[j]);
                    }
                }
            }
        }
    }

    private static Entry[] InOrder(int[] events, Timetable timetable)
    {
        Entry[] placed = [.. events.Where(e => timetable[e] is not null).Select(e => new Entry(e, timetable[e]!.Period))];
        Array.Sort(placed, (a, b) => (a.Period, a.Event).CompareTo((b.Period, b.Event)));
        return placed;
    }
}
