using Timetabling.Model;
using Timetabling.Model.Rules;

namespace Timetabling.Contracts.Mapping;

/// <summary>
/// Rules as messages, and back. Any kind can be given as a general rule. A kind that has a message of its own is returned in
/// that, since programs written against it read nothing else.
/// </summary>
public static class RuleMessages
{
    public static V1.Rule ToMessage(this ProblemRule rule, Problem problem)
    {
        var message = DedicatedRuleMessages.Of(rule, problem) ?? new V1.Rule { General = GeneralRuleMessages.Of(rule, problem) };
        message.Source = rule.Source;
        if (rule.Weight is { } weight)
        {
            message.Weight = weight;
        }

        return message;
    }

    /// <param name="path">Where the list is, for errors.</param>
    public static ImmutableArray<ProblemRule> ToModel(this IReadOnlyList<V1.Rule> messages, Problem problem, string path)
    {
        var ids = new ProblemIds(problem);

        ProblemRule Read(V1.Rule message, Field at)
        {
            var rule = message.General is { } general
                ? GeneralRuleMessages.Read(general, ids, at["general"])
                : DedicatedRuleMessages.Read(message, ids, at);
            if (message.HasWeight && !rule.Kind.TakesWeight)
            {
                throw at["weight"].Fault($"{rule.Kind} is always hard. Clear the weight.");
            }

            var weight = at["weight"].Optional(message.HasWeight, message.Weight, Limits.Weight);
            return rule with { Weight = weight, Source = message.Source };
        }

        return new Field(path).Each(messages, Limits.Rules, Read);
    }

    /// <summary>The event whose period a hard rule pins, in either form of message; null for any other rule.</summary>
    internal static string? PinnedEvent(this V1.Rule rule)
    {
        if (rule.HasWeight)
        {
            return null;
        }

        var isGeneralPin = rule.General?.Kind == PinnedPeriodKind.Instance.Name;
        return isGeneralPin ? rule.General!.Events.FirstOrDefault() : rule.PinnedPeriod?.Event;
    }

    /// <summary>Rules stated for one version of a problem, as they apply to another: see <see cref="CarriedRules"/>.</summary>
    internal static List<V1.Rule> CarriedTo(this IReadOnlyList<V1.Rule> messages, Problem before, Problem after)
    {
        if (messages.Count == 0)
        {
            return [];
        }

        var carried = messages.ToModel(before, "rules").Select(new CarriedRules(before, after).Carry);
        return [.. carried.OfType<ProblemRule>().Select(rule => rule.ToMessage(after))];
    }
}
