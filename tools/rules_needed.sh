#!/bin/sh
# Usage: rules_needed.sh TEST...    See mk/rules.mk.
# The tests must pass with every rule on, and some test must fail with any one rule off.
status=0
for test in "$@"; do
    RULE_OFF=/none.c "$test" > /dev/null 2>&1 || { echo "$test fails with every rule on"; exit 1; }
done
rules=$(grep -rl --include='*.c' --exclude-dir=index 'REQUIRE(' certify | sed 's|.*/||; s|[.]c$||' | sort)
for rule in $rules; do
    said=$(for test in "$@"; do RULE_OFF=/$rule.c timeout 20 "$test" "$rule" 2>&1 || echo failed; done)
    case $said in
    *"forgery was accepted"*) echo "without $rule, a forgery is accepted" ;;
    *failed*) echo "without $rule, a test fails" ;;
    *) echo "WITHOUT $rule, NO TEST FAILS" && status=1 ;;
    esac
done
exit $status
