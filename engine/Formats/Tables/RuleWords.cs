using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;

namespace Timetabling.Formats.Tables;

/// <summary>
/// What the definitions of the rules give a rules table: the names for its rule column, and the columns for parameters.
/// </summary>
internal static class RuleWords
{
    /// <summary>
    /// The first kind that goes by a name; null if none does. Kinds that share a name are told apart by the row.
    /// </summary>
    public static RuleKind? KindNamed(string name, ProblemTypes type)
    {
        var key = Names.Key(name);
        return RuleKinds
            .For(type)
            .FirstOrDefault(kind => kind.TableNames.Any(known => Names.Key(known) == key) || IsReversed(kind, name));
    }

    /// <summary>Whether a name for a kind puts its second event first, as "after" does.</summary>
    public static bool IsReversed(RuleKind kind, string name) =>
        kind is PairKind { ReversedName: { } reversed } && Names.Key(reversed) == Names.Key(name);

    /// <summary>The usual name of each kind, for a message.</summary>
    public static string Choices(ProblemTypes type, params string[] more)
    {
        var names = RuleKinds.For(type).SelectMany(kind => new[] { kind.TableNames[0], (kind as PairKind)?.ReversedName });
        return Phrases.List(names.OfType<string>().Union(more), most: int.MaxValue);
    }

    /// <summary>Some columns, and then one for each parameter that has none among them.</summary>
    public static ImmutableArray<Column> WithParameterColumns(ProblemTypes type, params Column[] columns)
    {
        var ofParameters = RuleKinds
            .For(type)
            .SelectMany(kind => kind.Parameters)
            .Select(parameter => Column.Optional(parameter.Name, parameter.OtherHeaders));
        return [.. columns.Concat(ofParameters).DistinctBy(column => column.Name)];
    }
}
