using System.Runtime.CompilerServices;
using Timetabling.Model;
using Timetabling.Model.Fuzzy;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Tables;

/// <summary>A journey, with what being hurried on it costs for one person on one day.</summary>
internal sealed class Walk
{
    private readonly long[] studentCosts;
    private readonly long[] teacherCosts;

    public Walk(Journey journey, CourseWeights weights)
    {
        // Nobody is late who has the journey's slowest time.
        var slowest = Math.Min((2 * journey.Usual) - journey.Fastest, Limits.MinutesInADay);
        var violations = Enumerable.Range(0, slowest + 1).Select(gap => journey.Violation(gap, weights.LateMinutes));
        long[] CostsAt(int? weight) => weight > 0 ? [.. violations.Select(violation => violation.Times(weight.Value))] : [];

        Minutes = journey.Usual;
        studentCosts = CostsAt(weights.Travel);
        teacherCosts = CostsAt(weights.TeacherTravel);
    }

    public int Minutes { get; }

    /// <summary>Two events with this many minutes between them cost nothing on account of it.</summary>
    public int Reach => Math.Max(Minutes, Math.Max(studentCosts.Length, teacherCosts.Length));

    public long StudentCost(int gap) => gap < studentCosts.Length ? studentCosts[gap] : 0;

    public long TeacherCost(int gap) => gap < teacherCosts.Length ? teacherCosts[gap] : 0;
}

/// <summary>
/// The walks between sites. A site is a building, or a room that has none; site 0 is anywhere that no journey names.
/// </summary>
internal sealed class Walks
{
    private readonly Dictionary<string, int> sites = [];
    private readonly Walk[] different;
    private readonly Grid<int> between;

    public Walks(CourseProblem problem)
    {
        var inUse = problem.Rooms.Select(room => room.Site).ToHashSet();
        var journeys = problem.Journeys.Where(journey => inUse.Contains(journey.From) && inUse.Contains(journey.To)).ToList();
        foreach (var journey in journeys)
        {
            sites.TryAdd(journey.From, sites.Count + 1);
            sites.TryAdd(journey.To, sites.Count + 1);
        }

        var none = new Walk(new Journey("", "", Fastest: 0, Usual: 0), new CourseWeights());
        var walks = new OrderedDictionary<(int Fastest, int Usual), Walk> { [(-1, -1)] = none };
        between = Grid<int>.Unpadded(sites.Count + 1, sites.Count + 1);
        foreach (var journey in journeys)
        {
            var key = (journey.Fastest, journey.Usual);
            if (!walks.ContainsKey(key))
            {
                walks[key] = new Walk(journey, problem.Weights);
            }

            between[sites[journey.From], sites[journey.To]] = walks.IndexOf(key);
            between[sites[journey.To], sites[journey.From]] = walks.IndexOf(key);
        }

        different = [.. walks.Values];
        Reach = different.Max(walk => walk.Reach);
    }

    /// <summary>The greatest <see cref="Walk.Reach"/>.</summary>
    public int Reach { get; }

    public int SiteOf(Room room) => sites.GetValueOrDefault(room.Site);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Walk Between(int site, int other) => different.At(between[site, other]);
}
