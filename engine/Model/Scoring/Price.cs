using Timetabling.Model.Fuzzy;

namespace Timetabling.Model.Scoring;

/// <summary>A cost and its weight in one problem. It makes that cost's breaches.</summary>
internal sealed record Price(Rule Rule, long Weight)
{
    /// <summary>A breach that costs the weight some number of times.</summary>
    public Violation Times(long times, params ImmutableArray<int> events) => new(Rule, Weight * times, events);

    /// <summary>A breach of a fuzzy rule, which costs a share of the weight.</summary>
    public Violation Times(Degree degree, params ImmutableArray<int> events) => new(Rule, degree.Times(Weight), events);
}
