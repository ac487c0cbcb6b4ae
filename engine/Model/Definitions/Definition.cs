using Timetabling.Model.Scoring;

namespace Timetabling.Model.Definitions;

/// <summary>
/// All that is known of one thing that a timetable is judged by. It is either a <see cref="RuleKind"/>, of which users state
/// rules about the events or people that they name, or a <see cref="CostKind"/>, which has one weight for the whole problem.
/// </summary>
/// <param name="name">Its name in a score's parts and in the contract, which never changes.</param>
/// <param name="fault">What is wrong when it is broken, in the user's words.</param>
internal abstract class Definition(string name, string fault, Family family, ProblemTypes types)
{
    /// <summary>How scores and breaches name it.</summary>
    public Rule Rule { get; } = new(name, fault);

    public string Name => Rule.Name;

    public Family Family => family;

    /// <summary>The problems that it has a meaning for.</summary>
    public ProblemTypes Types => types;

    public bool IsFor(ProblemTypes type) => (types & type) != 0;

    public override string ToString() => Name;
}
