using System.CommandLine;
using System.Text.Json;
using Timetabling.Model;
using Timetabling.Solver.Evolution;
using Timetabling.Solver.Planning;

namespace Timetabling.Cli.Commands;

/// <summary>--method, and the options of the methods that have any.</summary>
internal sealed class SearchOptions
{
    private static readonly Search Usual = new(Method.Auto);

    private static readonly Dictionary<string, GeneticOperators> OperatorNames = Enum.GetValues<GeneticOperators>()
        .ToDictionary(value => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()));

    private readonly Option<Method?> method = Values.Choice<Method>(
        "--method",
        "How to improve the first timetable; by default auto."
    );

    private readonly Option<ImmutableArray<int>?> neighbourhoods = Values.Parsed(
        "--neighbourhoods",
        "LIST",
        "For composite, which of 1 to 11 to use, such as 1,2,7; by default all.",
        "numbers from 1 to 11, with commas between",
        ParseNumbers
    );

    private readonly Option<GeneticOperators?> operators = Values.Parsed(
        "--operators",
        "LIST",
        "For genetic, what to use; by default adopted,seeding. A name after no- is left out, as in adopted,no-micro-ga. "
            + $"Names: {string.Join(", ", OperatorNames.Keys)}.",
        $"some of {string.Join(", ", OperatorNames.Keys)}, with commas between",
        ParseOperators
    );

    public SearchOptions(Command command) => Array.ForEach<Option>([method, neighbourhoods, operators], command.Add);

    public Search Of(ParseResult parsed)
    {
        var chosen = parsed.GetValue(method) ?? Usual.Method;
        foreach (
            var (option, owner) in new (Option, Method)[] { (neighbourhoods, Method.Composite), (operators, Method.Genetic) }
        )
        {
            if (parsed.GetResult(option) is not null && chosen != owner)
            {
                throw new InputException(
                    $"{option.Name} would be ignored by this method. Add --method {owner.ToString().ToLowerInvariant()}."
                );
            }
        }

        return new Search(chosen)
        {
            Neighbourhoods = parsed.GetValue(neighbourhoods) ?? Usual.Neighbourhoods,
            Operators = parsed.GetValue(operators) ?? Usual.Operators,
        };
    }

    private static ImmutableArray<int>? ParseNumbers(string text)
    {
        ImmutableArray<int> numbers =
        [
            .. text.Split(',')
                .Select(part => int.TryParse(part.Trim().TrimStart('N', 'n'), out var number) ? number : 0)
                .Distinct()
                .Order(),
        ];
        return numbers.All(Usual.Neighbourhoods.Contains) ? numbers : null;
    }

    private static GeneticOperators? ParseOperators(string text)
    {
        const string Without = "no-";
        var chosen = GeneticOperators.Standard;
        foreach (var name in text.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries))
        {
            if (OperatorNames.TryGetValue(name, out var added))
            {
                chosen |= added;
            }
            else if (
                name.StartsWith(Without, StringComparison.Ordinal)
                && OperatorNames.TryGetValue(name[Without.Length..], out var removed)
            )
            {
                chosen &= ~removed;
            }
            else
            {
                return null;
            }
        }

        return chosen;
    }
}
