# The commands that wrote the folder files/stored. Only 'freeze' runs them.
entente run models/basic.casm --save-state stored/basic.json
entente run models/ibac.casm --save-state stored/ibac.json
entente run models/rbac.casm --save-state stored/rbac.json
entente run models/rbac-dsod.casm --save-state stored/rbac-dsod.json
entente run models/abac.casm --save-state stored/abac.json
entente run models/tbac.casm --save-state stored/tbac.json
entente run models/tbac-coalition.casm --save-state stored/tbac-coalition.json
entente run models/governance.casm --save-state stored/governance.json
entente run models/tropos.casm --save-state stored/tropos.json
entente run desk.casm --save-state stored/desk.json
entente run roles.casm --seed 3 --trace stored/roles.jsonl
entente run models/abac.casm --trace stored/abac.jsonl
entente run failing.casm --trace stored/failing.jsonl || test $? = 1
entente verify samples/stroke/race.casm --trace stored/race.jsonl || test $? = 1
entente build roles.casm --out stored/roles
