namespace Timetabling.Model.Scoring;

internal readonly record struct Entry(int Event, int Period);

/// <summary>Each student's placed events, in order of period.</summary>
internal sealed class Diaries(Problem problem, Timetable timetable)
{
    private readonly Entry[][] entries = Array.ConvertAll(problem.EventsByStudent(), events => InOrder(events, timetable));

    public IEnumerable<(int Student, Entry[] Entries)> All => entries.Index();

    /// <summary>Each student's days that have an event, with one entry for each busy period.</summary>
    public IEnumerable<(int Student, Entry[] Busy)> Days =>
        from diary in All
        from day in diary.Entries.DistinctBy(entry => entry.Period).GroupBy(entry => problem.Periods[entry.Period].Day)
        select (diary.Student, day.ToArray());

    /// <summary>Every two events of one student whose periods, the earlier first, meet a condition.</summary>
    public IEnumerable<(int Student, Entry First, Entry Second)> Pairs(Func<int, int, bool> condition)
    {
        foreach (var (student, diary) in All)
        {
            for (var i = 0; i < diary.Length; i++)
            {
                for (var j = i + 1; j < diary.Length; j++)
                {
                    if (condition(diary[i].Period, diary[j].Period))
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
