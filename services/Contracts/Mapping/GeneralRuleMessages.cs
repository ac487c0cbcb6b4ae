using Google.Protobuf.Collections;
using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;

namespace Timetabling.Contracts.Mapping;

/// <summary>
/// The one message that carries a rule of any kind. It is written and checked from the kind's definition alone.
/// </summary>
internal static class GeneralRuleMessages
{
    private static readonly SubjectType[] NamedById =
        [SubjectType.Event, SubjectType.Room, SubjectType.Teacher, SubjectType.Student];

    public static V1.GeneralRule Of(ProblemRule rule, Problem problem)
    {
        var terms = rule.Terms;
        var message = new V1.GeneralRule { Kind = rule.Kind.Name, Periods = { terms.Periods } };
        foreach (var type in NamedById)
        {
            IdsIn(message, type).Add(terms[type].Select(position => problem.IdOf(type, position)));
        }

        foreach (var (parameter, value) in rule.Kind.Parameters.Zip(terms.Parameters))
        {
            message.Parameters[parameter.Name] = value;
        }

        return message;
    }

    public static ProblemRule Read(V1.GeneralRule message, ProblemIds ids, Field at)
    {
        var kind = RuleKinds.Named(message.Kind) ?? throw UnknownKind(message.Kind, ids.Problem, at["kind"]);
        EnsureIsFor(kind, ids.Problem, at["kind"]);
        RefuseUnused(message, kind, at);

        var terms = new RuleTerms { Parameters = [.. kind.Parameters.Select(parameter => ValueOf(parameter, message, at))] };
        foreach (var subject in kind.Subjects)
        {
            var list = at[FieldOf(subject.Type)];
            var named = subject.IsPeriods
                ? list.Periods(message.Periods, ids.Problem)
                : ids[subject.Type].FindAll(IdsIn(message, subject.Type), list);
            if (named.Length < subject.Least || named.Length > subject.Most)
            {
                var wanted = subject.Least == subject.Most ? $"{subject.Least}" : $"at least {subject.Least}";
                throw list.Fault($"it names {named.Length}, not counting repeats. Give {kind} {wanted}.");
            }

            terms = terms.With(subject.Type, named);
        }

        return kind.FaultIn(terms) is { } fault ? throw at.Fault(fault) : kind.Make(terms);
    }

    public static void EnsureIsFor(RuleKind kind, Problem problem, Field at)
    {
        if (!kind.IsFor(problem.Type))
        {
            throw at.Fault($"this rule is for {kind.Types.ToString().ToLowerInvariant()} only. Remove it.");
        }
    }

    /// <summary>The field of the message that holds one type of subject.</summary>
    public static string FieldOf(SubjectType type) =>
        NamedById.Contains(type) ? $"{type.ToString().ToLowerInvariant()}s" : "periods";

    private static RepeatedField<string> IdsIn(V1.GeneralRule message, SubjectType type) =>
        type switch
        {
            SubjectType.Event => message.Events,
            SubjectType.Room => message.Rooms,
            SubjectType.Teacher => message.Teachers,
            SubjectType.Student => message.Students,
            _ => throw new ArgumentOutOfRangeException(nameof(type)),
        };

    private static FieldException UnknownKind(string name, Problem problem, Field at)
    {
        var known = RuleKinds.For(problem.Type).Select(kind => kind.Name);
        return at.Fault($"{Phrases.Quote(name)} is not a kind of rule. Choose from {Phrases.List(known, most: int.MaxValue)}.");
    }

    /// <summary>Whoever fills a field expects something of it, so one that the kind has no use for is an error.</summary>
    private static void RefuseUnused(V1.GeneralRule message, RuleKind kind, Field at)
    {
        var filled = NamedById.Where(type => IdsIn(message, type).Count > 0).Select(FieldOf).ToList();
        if (message.Periods.Count > 0)
        {
            filled.Add(FieldOf(SubjectType.ChosenPeriod));
        }

        if (filled.Except(kind.Subjects.Select(subject => FieldOf(subject.Type))).FirstOrDefault() is { } list)
        {
            throw at[list].Fault($"{kind} names no {list}. Clear the list.");
        }

        if (message.Parameters.Keys.Except(kind.Parameters.Select(parameter => parameter.Name)).FirstOrDefault() is { } name)
        {
            throw at["parameters"].Fault($"{kind} has no parameter {Phrases.Quote(name)}. Remove it.");
        }
    }

    private static int ValueOf(RuleParameter parameter, V1.GeneralRule message, Field at)
    {
        var place = at["parameters"][parameter.Name];
        return message.Parameters.TryGetValue(parameter.Name, out var value)
            ? place.Within(value, parameter.Least, parameter.Most)
            : parameter.Default ?? throw place.Fault($"it is missing. Give from {parameter.Least} to {parameter.Most:N0}.");
    }
}
