using Timetabling.Model.Definitions;

namespace Timetabling.Model.Rules;

/// <summary>A rule that a user states for one problem. No rule is broken by an event that is unplaced.</summary>
public abstract record ProblemRule
{
    private protected ProblemRule() { }

    /// <summary>What each breach costs; null for a hard rule.</summary>
    public int? Weight { get; init; }

    /// <summary>Where the user wrote it, such as "rules.csv, row 4".</summary>
    public string Source { get; init; } = "";

    public bool IsHard => Weight is null;

    internal abstract RuleKind Kind { get; }

    /// <summary>The terms from which its kind would make it again.</summary>
    internal abstract RuleTerms Terms { get; }
}
