using Timetabling.Model;
using Timetabling.Solver.Boards;

namespace Timetabling.Solver.Evolution;

/// <summary>What the fields of each event's gene choose between. Only valid days, rooms and teachers are on offer.</summary>
internal sealed class Encoding
{
    // A field of 16 bits cannot tell many more teams apart.
    private const int MostTeams = 256;

    private readonly ProblemData data;

    // For each event: the periods in which it may start, day by day; its rooms; and the teams that could teach it.
    private readonly int[][][] days;
    private readonly ImmutableArray<int>[] rooms;
    private readonly ImmutableArray<int>[][] teams;

    public Encoding(ProblemData data)
    {
        this.data = data;
        var problem = data.Problem;
        int[][] ByDay(int[] domain) => [.. domain.GroupBy(period => problem.Periods[period].Day).Select(day => day.ToArray())];

        // Most events share one array for their domain, so each is divided once.
        var byDomain = data.Domains.Distinct().ToDictionary(domain => domain, ByDay);
        days = Array.ConvertAll(data.Domains, domain => byDomain[domain]);
        rooms = [.. Enumerable.Range(0, data.Events).Select(data.RoomChoices)];
        teams = [.. problem.Events.Select(e => Teams(e.PossibleTeachers, e.TeacherCount).Take(MostTeams).ToArray())];
    }

    /// <summary>How many things a field of an event's gene chooses between.</summary>
    public int Choices(int e, GeneField field) =>
        field switch
        {
            GeneField.Day => days[e].Length,
            GeneField.Room => rooms[e].Length,
            GeneField.Teachers => teams[e].Length,
            _ => data.Periods,
        };

    /// <summary>The periods of the gene's day in which the event may start; none if it has no day.</summary>
    public int[] Starts(int e, ulong gene) =>
        days[e].Length == 0 ? [] : days[e][Gene.Choice(gene, GeneField.Day, days[e].Length)];

    /// <summary>Null where the board chooses.</summary>
    public int? Room(int e, ulong gene) => rooms[e].IsEmpty ? null : rooms[e][Gene.Choice(gene, GeneField.Room, rooms[e].Length)];

    public ImmutableArray<int> Teachers(int e, ulong gene) => teams[e][Gene.Choice(gene, GeneField.Teachers, teams[e].Length)];

    /// <summary>Whether two genes for an event say the same.</summary>
    public bool AreAlike(int e, ulong gene, ulong other) =>
        gene == other
        || (
            Gene.Value(gene, GeneField.Priority) == Gene.Value(other, GeneField.Priority)
            && Starts(e, gene) == Starts(e, other)
            && Room(e, gene) == Room(e, other)
            && Teachers(e, gene) == Teachers(e, other)
        );

    /// <summary>The gene of a placement. Its priority is its period, so that a day is rebuilt in the same order.</summary>
    public ulong Encode(int e, Placement at)
    {
        // What is not on offer, and so was not found, becomes the first choice.
        ulong With(ulong gene, GeneField field, int choice) =>
            Gene.With(gene, field, Math.Max(0, choice), Math.Max(1, Choices(e, field)));

        var day = Array.FindIndex(days[e], starts => starts.Contains(at.Period));
        var room = at.Rooms.IsEmpty ? 0 : rooms[e].IndexOf(at.Rooms[0].Room);
        var team = Array.FindIndex(teams[e], teachers => teachers.All(at.Teachers.Contains));

        var gene = With(0, GeneField.Priority, at.Period);
        gene = With(gene, GeneField.Day, day);
        gene = With(gene, GeneField.Room, room);
        return With(gene, GeneField.Teachers, team);
    }

    /// <summary>Every way to choose so many of the candidates. There is one way to choose none.</summary>
    private static IEnumerable<ImmutableArray<int>> Teams(ImmutableArray<int> candidates, int size)
    {
        if (size == 0)
        {
            yield return [];
            yield break;
        }

        for (var first = 0; first + size <= candidates.Length; first++)
        {
            foreach (var rest in Teams(candidates[(first + 1)..], size - 1))
            {
                yield return rest.Insert(0, candidates[first]);
            }
        }
    }
}
