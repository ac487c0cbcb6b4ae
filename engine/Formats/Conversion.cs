using Timetabling.Model;
using Timetabling.Model.Scoring;

namespace Timetabling.Formats;

/// <summary>
/// Writes any problem as tables, and reads them back to see that they say the same. They may not: the tables take a teacher
/// called "Staff" for nobody, and a room called "Total" for a sum.
/// </summary>
internal static class Conversion
{
    /// <summary>Returns what the tables say differently, in words; nothing if they are faithful.</summary>
    public static List<string> Write(Problem problem, string path)
    {
        ProblemOutput.Write(problem, path);
        try
        {
            return Differences(problem, Instance.Read(path, new ReadOptions()).Problem);
        }
        catch (InputException e)
        {
            return [.. e.Faults];
        }
    }

    private static List<string> Differences(Problem original, Problem copy)
    {
        (string Noun, Func<Problem, IEnumerable<string>> Ids)[] lists =
        [
            (original.EventNoun, problem => problem.Events.Select(held => held.Id)),
            ("room", problem => problem.Rooms.Select(room => room.Id)),
            ("teacher", problem => problem.AllTeachers.Select(teacher => teacher.Id)),
            ("period", problem => problem.Periods.Select(period => $"{period.Start:HH:mm}")),
        ];
        var lost = lists.Where(list => list.Ids(original).Count() != list.Ids(copy).Count()).ToList();
        if (lost.Count > 0)
        {
            return lost.ConvertAll(list =>
                $"The tables have {Phrases.Count(list.Ids(copy).Count(), list.Noun)}, not {list.Ids(original).Count():N0}. "
                + $"Look at {Phrases.List(list.Ids(original).Except(list.Ids(copy)).DefaultIfEmpty($"the {list.Noun}s"))}."
            );
        }

        var trial = AnyTimetable(original);
        var before = Scorer.Score(original, trial);
        var after = Scorer.Score(copy, trial);
        return (before.Hard, before.Soft, before.Unsectioned) == (after.Hard, after.Soft, after.Unsectioned)
            ? []
            :
            [
                $"A trial timetable breaks {Phrases.Count(before.Hard, "hard rule")} and costs {before.Soft:N0}, "
                    + $"but by the tables it breaks {after.Hard:N0} and costs {after.Soft:N0}. "
                    + "Run check on them, and read its warnings.",
            ];
    }

    /// <summary>It is drawn at random, so that it breaks a good share of every kind of rule.</summary>
    private static Timetable AnyTimetable(Problem problem)
    {
        var random = new Random(Seed: 1);
        var allRooms = Enumerable.Range(0, problem.Rooms.Length).ToList();
        Placement? Place(Event held, int e)
        {
            var starts = problem.PossibleStarts(e).Where(period => problem.FitsAt(e, period)).ToList();
            var rooms = allRooms.FindAll(room => problem.ListedRoomPenalty(e, room) is not null);
            ImmutableArray<Seating> seatings =
                held.MostRooms == 0 || rooms.Count == 0 ? [] : [new Seating(rooms[random.Next(rooms.Count)], held.Size)];
            return starts.Count == 0
                ? null
                : new Placement(starts[random.Next(starts.Count)], seatings)
                {
                    Teachers = [.. held.PossibleTeachers.Take(held.TeacherCount).Order()],
                };
        }

        return new Timetable([.. problem.Events.Select(Place)]);
    }
}
